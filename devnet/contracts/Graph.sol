// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice Who follows whom.
contract Graph {
    mapping(address follower => mapping(address target => bool)) public isFollowing;

    event Followed(address indexed follower, address indexed target);
    event Unfollowed(address indexed follower, address indexed target);

    error CannotFollowSelf();
    error AlreadyFollowing(address target);
    error NotFollowing(address target);

    function follow(address target) external {
        require(target != msg.sender, CannotFollowSelf());
        require(!isFollowing[msg.sender][target], AlreadyFollowing(target));
        isFollowing[msg.sender][target] = true;
        emit Followed(msg.sender, target);
    }

    function unfollow(address target) external {
        require(isFollowing[msg.sender][target], NotFollowing(target));
        delete isFollowing[msg.sender][target];
        emit Unfollowed(msg.sender, target);
    }
}
