// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ACCOUNT_TIPPING, COLLECT_ACTION, POST_TIPPING, RULE_BOOK} from "./Addresses.sol";

/// @notice Lens Chain logs every transfer of its coin from this address. A plain EVM logs none, so the
/// contracts that pay people report their transfers here.
contract NativeCoin {
    event Transfer(address indexed from, address indexed to, uint256 value);

    error NotAPayer(address caller);

    function logTransfer(address to, uint256 value) external {
        require(
            msg.sender == COLLECT_ACTION || msg.sender == POST_TIPPING || msg.sender == ACCOUNT_TIPPING
                || msg.sender == RULE_BOOK,
            NotAPayer(msg.sender)
        );
        emit Transfer(msg.sender, to, value);
    }
}
