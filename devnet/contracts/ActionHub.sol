// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

struct KeyValue {
    bytes32 key;
    bytes value;
}

/// @dev An action must check that its caller is the hub, and that `originalMsgSender` may configure the post.
interface IPostAction {
    function configure(address originalMsgSender, address feed, uint256 postId, KeyValue[] calldata params)
        external
        returns (bytes memory);

    function execute(address originalMsgSender, address feed, uint256 postId, KeyValue[] calldata params)
        external
        payable
        returns (bytes memory);
}

/// @notice The one door to post actions: it tells an action who is calling.
contract ActionHub {
    function configurePostAction(IPostAction action, address feed, uint256 postId, KeyValue[] calldata params)
        external
        returns (bytes memory)
    {
        return action.configure(msg.sender, feed, postId, params);
    }

    function executePostAction(IPostAction action, address feed, uint256 postId, KeyValue[] calldata params)
        external
        payable
        returns (bytes memory)
    {
        return action.execute{value: msg.value}(msg.sender, feed, postId, params);
    }
}
