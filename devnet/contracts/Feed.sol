// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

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

    event PostCreated(uint256 indexed postId, address indexed author, address app, string contentURI);
    event PostReferenced(uint256 indexed postId, uint256 indexed target, ReferenceKind kind);
    event PostEdited(uint256 indexed postId, string contentURI);
    event PostDeleted(uint256 indexed postId);

    error PostAlreadyExists(uint256 postId);
    error PostNotFound(uint256 postId);
    error NotPostAuthor(uint256 postId, address caller);

    /// @param salt Makes the id known in advance, so that one batch can create a post and configure its
    /// actions however many other posts are in flight.
    /// @param app The app that the author names as the source. It is not verified.
    function createPost(bytes32 salt, address app, string calldata contentURI) public returns (uint256 postId) {
        postId = uint256(keccak256(abi.encode(address(this), msg.sender, salt)));
        require(_posts[postId].author == address(0), PostAlreadyExists(postId));
        _posts[postId] = Post(msg.sender, false, contentURI);
        emit PostCreated(postId, msg.sender, app, contentURI);
    }

    /// @notice Creates a post that refers to `target`.
    function createReference(bytes32 salt, address app, string calldata contentURI, uint256 target, ReferenceKind kind)
        external
        returns (uint256 postId)
    {
        _livePost(target);
        postId = createPost(salt, app, contentURI);
        emit PostReferenced(postId, target, kind);
    }

    function editPost(uint256 postId, string calldata contentURI) external {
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

    /// @dev Answers for a deleted post too, because its collected tokens outlive it.
    function getContentURI(uint256 postId) external view returns (string memory) {
        return _posts[postId].contentURI;
    }

    function _livePost(uint256 postId) private view returns (Post storage post) {
        post = _posts[postId];
        require(post.author != address(0) && !post.isDeleted, PostNotFound(postId));
    }

    function _ownPost(uint256 postId) private view returns (Post storage post) {
        post = _livePost(postId);
        require(post.author == msg.sender, NotPostAuthor(postId, msg.sender));
    }
}
