// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {NATIVE_COIN} from "./Addresses.sol";

enum Standard {
    Erc20,
    Erc721,
    Erc1155
}

/// @notice Reads any number of balances in one call. A token that does not answer reads as zero.
contract Balances {
    struct Holding {
        address holder;
        address token;
        Standard standard;
        uint256 typeId;
    }

    /// @dev Stops one broken token from using up the gas of the whole list.
    uint256 private constant _GAS_FOR_EACH = 200_000;

    function balancesOf(Holding[] calldata holdings) external view returns (uint256[] memory amounts) {
        amounts = new uint256[](holdings.length);
        for (uint256 i; i < holdings.length; ++i) {
            amounts[i] = balanceOf(holdings[i]);
        }
    }

    function balanceOf(Holding calldata holding) public view returns (uint256) {
        if (holding.token == NATIVE_COIN) return holding.holder.balance;
        bytes memory question = holding.standard == Standard.Erc1155
            ? abi.encodeWithSignature("balanceOf(address,uint256)", holding.holder, holding.typeId)
            : abi.encodeWithSignature("balanceOf(address)", holding.holder);
        (bool answered, bytes memory answer) = holding.token.staticcall{gas: _GAS_FOR_EACH}(question);
        return answered && answer.length == 32 ? uint256(bytes32(answer)) : 0;
    }
}
