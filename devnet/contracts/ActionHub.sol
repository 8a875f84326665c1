// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Feed} from "./Feed.sol";
import {KeyValue} from "./Params.sol";

/// @dev An action must check that its caller is the hub, and that `originalMsgSender` may configure the post.
interface IPostAction {
    function configure(address originalMsgSender, address feed, uint256 postId, KeyValue[] calldata params)
        external
        returns (bytes memory);

    function execute(address originalMsgSender, address feed, uint256 postId, KeyValue[] calldata params)
        external
        payable
        returns (bytes memory);

    function setDisabled(
        address originalMsgSender,
        address feed,
        uint256 postId,
        bool isDisabled,
        KeyValue[] calldata params
    ) external returns (bytes memory);
}

interface IAccountAction {
    function execute(address originalMsgSender, address account, KeyValue[] calldata params)
        external
        payable
        returns (bytes memory);
}

/// @notice The one door to actions: it tells an action who is calling, and logs what ran with Lens's own
/// events. Their `source` is always zero here.
contract ActionHub {
    struct Status {
        bool isConfigured;
        bool isDisabled;
    }

    mapping(address action => mapping(address feed => mapping(uint256 postId => Status))) private _status;

    event Lens_ActionHub_PostAction_Configured(
        address indexed action,
        address indexed msgSender,
        address feed,
        uint256 indexed postId,
        address postAuthor,
        address source,
        KeyValue[] params,
        bytes returnData
    );
    event Lens_ActionHub_PostAction_Reconfigured(
        address indexed action,
        address indexed msgSender,
        address feed,
        uint256 indexed postId,
        address postAuthor,
        address source,
        KeyValue[] params,
        bytes returnData
    );
    event Lens_ActionHub_PostAction_Executed(
        address indexed action,
        address indexed msgSender,
        address feed,
        uint256 indexed postId,
        address postAuthor,
        address source,
        KeyValue[] params,
        bytes returnData
    );
    event Lens_ActionHub_PostAction_Disabled(
        address indexed action,
        address indexed msgSender,
        address feed,
        uint256 indexed postId,
        address postAuthor,
        address source,
        KeyValue[] params,
        bytes returnData
    );
    event Lens_ActionHub_PostAction_Enabled(
        address indexed action,
        address indexed msgSender,
        address feed,
        uint256 indexed postId,
        address postAuthor,
        address source,
        KeyValue[] params,
        bytes returnData
    );
    event Lens_ActionHub_AccountAction_Executed(
        address indexed action,
        address indexed msgSender,
        address indexed account,
        address source,
        KeyValue[] params,
        bytes returnData
    );

    error ActionIsDisabled(address action);
    error ActionIsEnabled(address action);

    function configurePostAction(address action, address feed, uint256 postId, KeyValue[] memory params)
        external
        returns (bytes memory result)
    {
        result = IPostAction(action).configure(msg.sender, feed, postId, params);
        address author = Feed(feed).getPostAuthor(postId);
        Status storage status = _status[action][feed][postId];
        if (status.isConfigured) {
            emit Lens_ActionHub_PostAction_Reconfigured(
                action, msg.sender, feed, postId, author, address(0), params, result
            );
        } else {
            status.isConfigured = true;
            emit Lens_ActionHub_PostAction_Configured(
                action, msg.sender, feed, postId, author, address(0), params, result
            );
        }
    }

    function executePostAction(address action, address feed, uint256 postId, KeyValue[] memory params)
        external
        payable
        returns (bytes memory result)
    {
        require(!_status[action][feed][postId].isDisabled, ActionIsDisabled(action));
        result = IPostAction(action).execute{value: msg.value}(msg.sender, feed, postId, params);
        address author = Feed(feed).getPostAuthor(postId);
        emit Lens_ActionHub_PostAction_Executed(action, msg.sender, feed, postId, author, address(0), params, result);
    }

    function disablePostAction(address action, address feed, uint256 postId, KeyValue[] memory params)
        external
        returns (bytes memory result)
    {
        require(!_status[action][feed][postId].isDisabled, ActionIsDisabled(action));
        _status[action][feed][postId].isDisabled = true;
        result = IPostAction(action).setDisabled(msg.sender, feed, postId, true, params);
        address author = Feed(feed).getPostAuthor(postId);
        emit Lens_ActionHub_PostAction_Disabled(action, msg.sender, feed, postId, author, address(0), params, result);
    }

    function enablePostAction(address action, address feed, uint256 postId, KeyValue[] memory params)
        external
        returns (bytes memory result)
    {
        require(_status[action][feed][postId].isDisabled, ActionIsEnabled(action));
        _status[action][feed][postId].isDisabled = false;
        result = IPostAction(action).setDisabled(msg.sender, feed, postId, false, params);
        address author = Feed(feed).getPostAuthor(postId);
        emit Lens_ActionHub_PostAction_Enabled(action, msg.sender, feed, postId, author, address(0), params, result);
    }

    function isPostActionDisabled(address action, address feed, uint256 postId) external view returns (bool) {
        return _status[action][feed][postId].isDisabled;
    }

    function executeAccountAction(address action, address account, KeyValue[] memory params)
        external
        payable
        returns (bytes memory result)
    {
        result = IAccountAction(action).execute{value: msg.value}(msg.sender, account, params);
        emit Lens_ActionHub_AccountAction_Executed(action, msg.sender, account, address(0), params, result);
    }
}
