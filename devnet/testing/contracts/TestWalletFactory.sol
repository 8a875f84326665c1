// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";

/// @notice A contract wallet that accepts its owner's signatures (ERC-1271).
contract TestWallet {
    address private immutable _owner;

    constructor(address owner) {
        _owner = owner;
    }

    function isValidSignature(bytes32 hash, bytes calldata signature) external view returns (bytes4) {
        return ECDSA.recover(hash, signature) == _owner ? this.isValidSignature.selector : bytes4(0);
    }
}

/// @notice Makes each owner's wallet at an address that is known beforehand.
contract TestWalletFactory {
    function create(address owner) external {
        new TestWallet{salt: 0}(owner);
    }

    function walletOf(address owner) external view returns (address) {
        return Create2.computeAddress(0, keccak256(abi.encodePacked(type(TestWallet).creationCode, abi.encode(owner))));
    }
}
