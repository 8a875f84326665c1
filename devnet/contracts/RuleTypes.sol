// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Standard} from "./Balances.sol";
import {Share} from "./Params.sol";

// Keep these equal to ../chain/rules.ts.
enum RuleKind {
    FollowersOnly,
    Payment,
    TokenGate,
    Length
}

/// @dev `config` is the ABI encoding of the struct below that `kind` names. A rule's id is the hash of all
/// three fields, so naming a rule also names its price.
struct Rule {
    RuleKind kind;
    bool isRequired;
    bytes config;
}

/// @dev Indexed by `Feed.ReferenceKind`.
struct FollowersOnlyRule {
    bool[3] isRestricted;
}

struct LengthPrice {
    uint8 length;
    uint256 amount;
}

struct PaymentRule {
    address token;
    uint256 amount;
    address recipient;
    uint16 referralBps;
    LengthPrice[] overrides;
}

struct TokenGateRule {
    Standard standard;
    address token;
    uint256 typeId;
    uint256 amount;
}

/// @dev Zero means no bound.
struct LengthRule {
    uint8 min;
    uint8 max;
}

/// @notice The consent to pay for one rule.
struct Offer {
    bytes32 ruleId;
    Share[] referrals;
}

/// @notice What rules judge. A primitive leaves at zero what its rules do not read.
struct Attempt {
    /// @dev Who must follow, or hold the token.
    address subject;
    address payer;
    address author;
    uint8 referenceKind;
    uint256 nameLength;
    Offer[] offers;
}
