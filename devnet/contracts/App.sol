// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Signers} from "./Signers.sol";

/// @notice A Lens app: who pays for its users, and whose keys vouch for its posts.
contract App is Signers {
    address public sponsorship;
    bool public isVerified;

    event AppSet(address sponsorship, bool isVerified);

    function initialize(address owner_, address[] calldata signers, address sponsorship_, bool isVerified_) external {
        _initialize(owner_, signers);
        _set(sponsorship_, isVerified_);
    }

    function setSponsorship(address sponsorship_) external onlyOwner {
        _set(sponsorship_, isVerified);
    }

    function setVerification(bool isVerified_) external onlyOwner {
        _set(sponsorship, isVerified_);
    }

    function _set(address sponsorship_, bool isVerified_) private {
        (sponsorship, isVerified) = (sponsorship_, isVerified_);
        emit AppSet(sponsorship_, isVerified_);
    }
}
