// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {BALANCES, FEED, GRAPH, NAMESPACE_FACTORY, NATIVE_COIN, OTHER_FEED} from "./Addresses.sol";
import {Balances} from "./Balances.sol";
import {Graph} from "./Graph.sol";
import {NamespaceFactory} from "./NamespaceFactory.sol";
import {Payments} from "./Payments.sol";
import {Attempt, FollowersOnlyRule, LengthRule, PaymentRule, Rule, RuleKind, TokenGateRule} from "./RuleTypes.sol";

/// @notice Keeps and enforces the rules of posts, follows and namespaces. An attempt must pass every required
/// rule, and one of the others if there are any.
contract RuleBook is ReentrancyGuardTransient {
    uint256 private constant _MAX_RULES = 20;

    /// @dev The entity is a post's id in the feed, an account in the graph, and zero in a namespace.
    mapping(address primitive => mapping(uint256 entity => Rule[])) private _rules;

    event RulesSet(address indexed primitive, uint256 indexed entity, Rule[] rules);

    error NotAPrimitive(address caller);
    error InvalidRule(bytes32 id);
    error RuleAlreadyAdded(bytes32 id);
    error RuleNotFound(bytes32 id);
    error TooManyRules(uint256 limit);
    error RuleNotSatisfied(bytes32 id);
    error NoAnyOfRuleSatisfied();

    /// @dev A primitive names the payer, so a stranger's could spend allowances given to this contract.
    modifier onlyPrimitive() {
        require(
            _isFeed(msg.sender) || msg.sender == GRAPH || NamespaceFactory(NAMESPACE_FACTORY).isNamespace(msg.sender),
            NotAPrimitive(msg.sender)
        );
        _;
    }

    function change(uint256 entity, Rule[] calldata toAdd, bytes32[] calldata toRemove) external onlyPrimitive {
        Rule[] storage rules = _rules[msg.sender][entity];
        for (uint256 i; i < toRemove.length; ++i) {
            uint256 index = _indexOf(rules, toRemove[i]);
            require(index < rules.length, RuleNotFound(toRemove[i]));
            if (index < rules.length - 1) rules[index] = rules[rules.length - 1];
            rules.pop();
        }
        for (uint256 i; i < toAdd.length; ++i) {
            Rule memory rule = toAdd[i];
            bytes32 id = _idOf(rule);
            require(_isValid(rule), InvalidRule(id));
            require(_indexOf(rules, id) == rules.length, RuleAlreadyAdded(id));
            rules.push(rule);
        }
        require(rules.length <= _MAX_RULES, TooManyRules(_MAX_RULES));
        emit RulesSet(msg.sender, entity, rules);
    }

    function enforce(uint256 entity, Attempt calldata attempt) external payable onlyPrimitive nonReentrant {
        Rule[] memory rules = _rules[msg.sender][entity];
        uint256 spent;
        bool hasAnyOf;
        bool isAnyOfMet;
        for (uint256 i; i < rules.length; ++i) {
            Rule memory rule = rules[i];
            if (!rule.isRequired && isAnyOfMet) continue;
            (bool isMet, uint256 coins) = _apply(rule, attempt);
            spent += coins;
            if (rule.isRequired) require(isMet, RuleNotSatisfied(_idOf(rule)));
            else (hasAnyOf, isAnyOfMet) = (true, isMet);
        }
        require(!hasAnyOf || isAnyOfMet, NoAnyOfRuleSatisfied());
        Payments.checkValue(NATIVE_COIN, spent);
    }

    function _apply(Rule memory rule, Attempt calldata attempt) private returns (bool isMet, uint256 coins) {
        if (rule.kind == RuleKind.Payment) return _charge(rule, attempt);
        if (rule.kind == RuleKind.FollowersOnly) {
            isMet = !abi.decode(rule.config, (FollowersOnlyRule)).isRestricted[attempt.referenceKind]
                || attempt.subject == attempt.author || Graph(GRAPH).isFollowing(attempt.subject, attempt.author);
        } else if (rule.kind == RuleKind.TokenGate) {
            TokenGateRule memory gate = abi.decode(rule.config, (TokenGateRule));
            Balances.Holding memory holding = Balances.Holding(attempt.subject, gate.token, gate.standard, gate.typeId);
            isMet = Balances(BALANCES).balanceOf(holding) >= gate.amount;
        } else {
            LengthRule memory bounds = abi.decode(rule.config, (LengthRule));
            isMet = attempt.nameLength >= bounds.min && (bounds.max == 0 || attempt.nameLength <= bounds.max);
        }
    }

    function _charge(Rule memory rule, Attempt calldata attempt) private returns (bool isMet, uint256 coins) {
        PaymentRule memory price = abi.decode(rule.config, (PaymentRule));
        uint256 amount = price.amount;
        for (uint256 i; i < price.overrides.length; ++i) {
            if (price.overrides[i].length == attempt.nameLength) amount = price.overrides[i].amount;
        }
        if (amount == 0) return (true, 0);
        for (uint256 i; i < attempt.offers.length; ++i) {
            if (attempt.offers[i].ruleId != _idOf(rule)) continue;
            Payments.distribute(
                Payments.Payment(
                    attempt.payer,
                    price.token,
                    amount,
                    price.referralBps,
                    attempt.offers[i].referrals,
                    Payments.allTo(price.recipient)
                )
            );
            return (true, price.token == NATIVE_COIN ? amount : 0);
        }
    }

    function _isValid(Rule memory rule) private view returns (bool) {
        if (rule.kind == RuleKind.FollowersOnly) {
            bool[3] memory kinds = abi.decode(rule.config, (FollowersOnlyRule)).isRestricted;
            return _isFeed(msg.sender) && (kinds[0] || kinds[1] || kinds[2]);
        }
        if (_isFeed(msg.sender)) return false;
        if (rule.kind == RuleKind.Payment) {
            PaymentRule memory price = abi.decode(rule.config, (PaymentRule));
            bool isPriced = msg.sender != GRAPH || (price.amount > 0 && price.overrides.length == 0);
            return isPriced && price.token.code.length > 0 && price.recipient != address(0)
                && price.referralBps <= Payments.WHOLE;
        }
        if (rule.kind == RuleKind.TokenGate) {
            TokenGateRule memory gate = abi.decode(rule.config, (TokenGateRule));
            return gate.amount > 0 && gate.token.code.length > 0;
        }
        LengthRule memory bounds = abi.decode(rule.config, (LengthRule));
        return msg.sender != GRAPH && (bounds.max == 0 || bounds.min <= bounds.max);
    }

    function _isFeed(address caller) private pure returns (bool) {
        return caller == FEED || caller == OTHER_FEED;
    }

    /// @dev The list's length if the rule is not in it.
    function _indexOf(Rule[] storage rules, bytes32 id) private view returns (uint256 index) {
        while (index < rules.length && _idOf(rules[index]) != id) ++index;
    }

    function _idOf(Rule memory rule) private pure returns (bytes32) {
        return keccak256(abi.encodePacked(rule.kind, rule.isRequired, rule.config));
    }
}
