// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {APP_FACTORY} from "./Addresses.sol";

/// @notice What apps and sponsorships share: an owner, and the keys that may sign for them.
abstract contract Signers is Ownable(APP_FACTORY) {
    mapping(address signer => bool) public isSigner;

    event SignerSet(address indexed signer, bool isSigner);

    error NotFactory(address caller);

    function changeSigners(address[] calldata toAdd, address[] calldata toRemove) external onlyOwner {
        _setSigners(toAdd, true);
        _setSigners(toRemove, false);
    }

    function _initialize(address owner_, address[] calldata signers) internal {
        require(msg.sender == APP_FACTORY, NotFactory(msg.sender));
        _transferOwnership(owner_);
        _setSigners(signers, true);
    }

    function _setSigners(address[] calldata signers, bool value) private {
        for (uint256 i; i < signers.length; ++i) {
            isSigner[signers[i]] = value;
            emit SignerSet(signers[i], value);
        }
    }
}
