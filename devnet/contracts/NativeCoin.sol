// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ACCOUNT_IMPLEMENTATION, ACCOUNT_TIPPING, COLLECT_ACTION, POST_TIPPING, RULE_BOOK} from "./Addresses.sol";

/// @notice Lens Chain logs every transfer of its coin from this address. A plain EVM logs none, so accounts
/// and the contracts that pay people report their transfers here.
contract NativeCoin {
    /// @dev Every account is an ERC-1167 clone of the one implementation.
    bytes32 private constant _ACCOUNT_CODE = keccak256(
        abi.encodePacked(hex"363d3d373d3d3d363d73", ACCOUNT_IMPLEMENTATION, hex"5af43d82803e903d91602b57fd5bf3")
    );

    event Transfer(address indexed from, address indexed to, uint256 value);

    error NotAPayer(address caller);
    error NotAnAccount(address caller);

    function logTransfer(address to, uint256 value) external {
        require(
            msg.sender == COLLECT_ACTION || msg.sender == POST_TIPPING || msg.sender == ACCOUNT_TIPPING
                || msg.sender == RULE_BOOK || msg.sender.codehash == _ACCOUNT_CODE,
            NotAPayer(msg.sender)
        );
        emit Transfer(msg.sender, to, value);
    }

    /// @notice Logs what the transaction's sender has just sent to the calling account.
    function logDeposit(uint256 value) external {
        require(msg.sender.codehash == _ACCOUNT_CODE, NotAnAccount(msg.sender));
        emit Transfer(tx.origin, msg.sender, value);
    }
}
