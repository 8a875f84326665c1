// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {RULE_BOOK} from "./Addresses.sol";
import {KeyValue} from "./Params.sol";
import {RuleBook} from "./RuleBook.sol";
import {Attempt, Offer, Rule} from "./RuleTypes.sol";

/// @notice Who follows whom, and who has blocked whom.
contract Graph {
    struct RuleProcessingParams {
        address ruleAddress;
        bytes32 configSalt;
        KeyValue[] ruleParams;
    }

    mapping(address follower => mapping(address target => bool)) public isFollowing;
    mapping(address blocker => mapping(address target => bool)) public isBlocked;
    mapping(address target => uint256) private _lastFollowId;

    event Followed(address indexed follower, address indexed target);
    event Unfollowed(address indexed follower, address indexed target);
    event Blocked(address indexed blocker, address indexed target);
    event Unblocked(address indexed blocker, address indexed target);
    /// @dev Lens's own event, for apps that read the chain. Its lists are always empty here.
    event Lens_Graph_Followed(
        address indexed followerAccount,
        address indexed accountToFollow,
        uint256 followId,
        KeyValue[] customParams,
        RuleProcessingParams[] graphRulesProcessingParams,
        RuleProcessingParams[] followRulesProcessingParams,
        address indexed source,
        KeyValue[] extraData
    );

    error CannotFollowSelf();
    error AlreadyFollowing(address target);
    error NotFollowing(address target);
    error BlockedBy(address blocker);
    error CannotBlockSelf();
    error AlreadyBlocked(address target);
    error NotBlocked(address target);

    function follow(address target, Offer[] calldata offers) external payable {
        require(target != msg.sender, CannotFollowSelf());
        require(!isFollowing[msg.sender][target], AlreadyFollowing(target));
        require(!isBlocked[target][msg.sender], BlockedBy(target));
        isFollowing[msg.sender][target] = true;
        emit Followed(msg.sender, target);

        Attempt memory attempt = Attempt(msg.sender, msg.sender, target, 0, 0, offers);
        RuleBook(RULE_BOOK).enforce{value: msg.value}(uint160(target), attempt);
        KeyValue[] memory none;
        RuleProcessingParams[] memory noRules;
        emit Lens_Graph_Followed(msg.sender, target, ++_lastFollowId[target], none, noRules, noRules, address(0), none);
    }

    function unfollow(address target) external {
        require(isFollowing[msg.sender][target], NotFollowing(target));
        delete isFollowing[msg.sender][target];
        emit Unfollowed(msg.sender, target);
    }

    function changeFollowRules(Rule[] calldata toAdd, bytes32[] calldata toRemove) external {
        RuleBook(RULE_BOOK).change(uint160(msg.sender), toAdd, toRemove);
    }

    /// @dev A follow that exists already is left as it is.
    function blockAccount(address target) external {
        require(target != msg.sender, CannotBlockSelf());
        require(!isBlocked[msg.sender][target], AlreadyBlocked(target));
        isBlocked[msg.sender][target] = true;
        emit Blocked(msg.sender, target);
    }

    function unblockAccount(address target) external {
        require(isBlocked[msg.sender][target], NotBlocked(target));
        delete isBlocked[msg.sender][target];
        emit Unblocked(msg.sender, target);
    }
}
