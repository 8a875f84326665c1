// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Signers} from "./Signers.sol";

/// @notice Holds the coins that pay for an app's gas. A plain EVM has no paymasters, so the gateway reads this
/// contract's settings, checks each approval and takes the fee from its balance.
contract Sponsorship is Signers {
    /// @dev `count` transactions in `window` seconds. A window of zero is no limit.
    struct Limit {
        uint32 window;
        uint32 count;
    }

    struct Terms {
        bool allowsLensAccess;
        bool isPaused;
        Limit global;
        Limit user;
    }

    Terms private _terms;

    event TermsSet(Terms terms);

    receive() external payable {}

    function initialize(address owner_, address[] calldata signers, Terms calldata terms) external {
        _initialize(owner_, signers);
        _terms = terms;
        emit TermsSet(terms);
    }

    function setPaused(bool isPaused) external onlyOwner {
        _terms.isPaused = isPaused;
        emit TermsSet(_terms);
    }

    function getTerms() external view returns (Terms memory) {
        return _terms;
    }
}
