// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {GRAPH, RULE_BOOK} from "./Addresses.sol";
import {Graph} from "./Graph.sol";
import {RuleBook} from "./RuleBook.sol";
import {Attempt, Offer, Rule} from "./RuleTypes.sol";

/// @notice Posts: an author and the URI of their content.
contract Feed {
    struct Post {
        address author;
        bool isDeleted;
        string contentURI;
    }

    enum ReferenceKind {
        Comment,
        Quote,
        Repost
    }

    mapping(uint256 postId => Post) private _posts;
    /// @dev The post whose rules govern a comment or repost. Zero for a post that is its own root.
    mapping(uint256 postId => uint256) private _roots;
    mapping(uint256 postId => bool) private _isRepost;

    event PostCreated(uint256 indexed postId, address indexed author, address app, string contentURI);
    event PostReferenced(uint256 indexed postId, uint256 indexed target, ReferenceKind kind);
    event Reposted(uint256 indexed postId, address indexed author, address app, uint256 indexed target);
    event PostEdited(uint256 indexed postId, string contentURI);
    event PostDeleted(uint256 indexed postId);

    error PostAlreadyExists(uint256 postId);
    error PostNotFound(uint256 postId);
    error NotPostAuthor(uint256 postId, address caller);
    error BlockedByAuthor(address author);
    error NotPossibleWithRepost();
    error OnlyRootsHaveRules(uint256 postId);

    /// @param salt Makes the id known in advance, so that one batch can create a post and configure its
    /// actions however many other posts are in flight.
    /// @param app The app that the author names as the source. It is not verified.
    function createPost(bytes32 salt, address app, string calldata contentURI) public returns (uint256 postId) {
        postId = _store(salt, contentURI);
        emit PostCreated(postId, msg.sender, app, contentURI);
    }

    /// @notice Creates a comment on `target` or a quote of it.
    function createReference(bytes32 salt, address app, string calldata contentURI, uint256 target, ReferenceKind kind)
        external
        returns (uint256 postId)
    {
        require(kind != ReferenceKind.Repost, NotPossibleWithRepost());
        uint256 root = _checkReference(target, kind);
        postId = createPost(salt, app, contentURI);
        if (kind == ReferenceKind.Comment) _roots[postId] = root;
        emit PostReferenced(postId, target, kind);
    }

    function repost(bytes32 salt, address app, uint256 target) external returns (uint256 postId) {
        uint256 root = _checkReference(target, ReferenceKind.Repost);
        postId = _store(salt, "");
        _roots[postId] = root;
        _isRepost[postId] = true;
        emit Reposted(postId, msg.sender, app, target);
    }

    function changePostRules(uint256 postId, Rule[] calldata toAdd, bytes32[] calldata toRemove) external {
        _ownPost(postId);
        require(_roots[postId] == 0, OnlyRootsHaveRules(postId));
        RuleBook(RULE_BOOK).change(postId, toAdd, toRemove);
    }

    function editPost(uint256 postId, string calldata contentURI) external {
        require(!_isRepost[postId], NotPossibleWithRepost());
        _ownPost(postId).contentURI = contentURI;
        emit PostEdited(postId, contentURI);
    }

    function deletePost(uint256 postId) external {
        _ownPost(postId).isDeleted = true;
        emit PostDeleted(postId);
    }

    /// @dev Reverts for a deleted post, which is what ends its actions.
    function getPost(uint256 postId) external view returns (Post memory) {
        return _livePost(postId);
    }

    function getPostAuthor(uint256 postId) external view returns (address) {
        return _livePost(postId).author;
    }

    function postExists(uint256 postId) public view returns (bool) {
        return _posts[postId].author != address(0) && !_posts[postId].isDeleted;
    }

    /// @dev Answers for a deleted post too, because its collected tokens outlive it.
    function getContentURI(uint256 postId) external view returns (string memory) {
        return _posts[postId].contentURI;
    }

    function _store(bytes32 salt, string memory contentURI) private returns (uint256 postId) {
        postId = uint256(keccak256(abi.encode(address(this), msg.sender, salt)));
        require(_posts[postId].author == address(0), PostAlreadyExists(postId));
        _posts[postId] = Post(msg.sender, false, contentURI);
    }

    /// @dev A thread's root has a say over everything in the thread, until it is deleted.
    function _checkReference(uint256 target, ReferenceKind kind) private returns (uint256 root) {
        address targetAuthor = _livePost(target).author;
        // As on Lens, a block stops comments and leaves quotes and reposts alone.
        if (kind == ReferenceKind.Comment) _checkNotBlockedBy(targetAuthor);
        require(!_isRepost[target], NotPossibleWithRepost());
        root = _roots[target] == 0 ? target : _roots[target];
        if (!postExists(root)) return root;
        address author = _posts[root].author;
        if (kind == ReferenceKind.Comment) _checkNotBlockedBy(author);
        RuleBook(RULE_BOOK).enforce(root, Attempt(msg.sender, msg.sender, author, uint8(kind), 0, new Offer[](0)));
    }

    function _checkNotBlockedBy(address author) private view {
        require(!Graph(GRAPH).isBlocked(author, msg.sender), BlockedByAuthor(author));
    }

    function _livePost(uint256 postId) private view returns (Post storage post) {
        require(postExists(postId), PostNotFound(postId));
        post = _posts[postId];
    }

    function _ownPost(uint256 postId) private view returns (Post storage post) {
        post = _livePost(postId);
        require(post.author == msg.sender, NotPostAuthor(postId, msg.sender));
    }
}
