// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {ACTION_HUB, POST_TIPPING} from "./Addresses.sol";
import {Feed} from "./Feed.sol";
import {KeyValue, Params} from "./Params.sol";
import {Payments} from "./Payments.sol";

/// @notice Tips, which need no set-up. It is installed twice: as the post action and as the account action.
contract TippingAction is ReentrancyGuardTransient {
    using Params for KeyValue[];

    uint16 private constant _REFERRAL_BPS = 2000;

    /// @dev The feed and post are zero for a tip to an account.
    event Tipped(
        address indexed tipper, address indexed receiver, address feed, uint256 postId, address token, uint256 amount
    );

    error NotActionHub(address caller);
    error WrongKindOfAction();
    error EmptyTip();

    function execute(address tipper, address feed, uint256 postId, KeyValue[] calldata params)
        external
        payable
        returns (bytes memory)
    {
        require(address(this) == POST_TIPPING, WrongKindOfAction());
        return _tip(tipper, Feed(feed).getPostAuthor(postId), feed, postId, params);
    }

    function execute(address tipper, address account, KeyValue[] calldata params)
        external
        payable
        returns (bytes memory)
    {
        require(address(this) != POST_TIPPING, WrongKindOfAction());
        return _tip(tipper, account, address(0), 0, params);
    }

    function _tip(address tipper, address receiver, address feed, uint256 postId, KeyValue[] calldata params)
        private
        nonReentrant
        returns (bytes memory)
    {
        require(msg.sender == ACTION_HUB, NotActionHub(msg.sender));
        (address token, uint256 amount) = (params.token(), params.amount());
        require(amount > 0, EmptyTip());
        Payments.checkValue(token, amount);
        emit Tipped(tipper, receiver, feed, postId, token, amount);
        Payments.distribute(
            Payments.Payment(tipper, token, amount, _REFERRAL_BPS, params.referrals(), Payments.allTo(receiver))
        );
        return "";
    }
}
