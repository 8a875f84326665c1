// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {COLLECT_ACTION} from "./Addresses.sol";
import {Feed} from "./Feed.sol";

/// @notice The tokens of one post, numbered from 1. Each configuration of an unsold sale has its own clone.
contract Collection is ERC721 {
    uint256 public totalSupply;
    Feed private _feed;
    uint256 private _postId;
    bool private _isFrozen;
    /// @dev For the tokens of a frozen collection that have no URI of their own.
    string private _frozenURI;
    string private _contractURI;
    mapping(uint256 tokenId => string) private _tokenURIs;

    error NotCollectAction(address caller);

    modifier onlyCollectAction() {
        require(msg.sender == COLLECT_ACTION, NotCollectAction(msg.sender));
        _;
    }

    constructor() ERC721("", "") {}

    function initialize(Feed feed, uint256 postId) external onlyCollectAction {
        _feed = feed;
        _postId = postId;
        _contractURI = _currentURI();
    }

    /// @notice From now on, a token keeps the content that the post had when it was collected.
    function freeze() external onlyCollectAction {
        _isFrozen = true;
        _frozenURI = _currentURI();
    }

    function mint(address to) external onlyCollectAction returns (uint256 tokenId) {
        tokenId = ++totalSupply;
        if (_isFrozen) _tokenURIs[tokenId] = _currentURI();
        _mint(to, tokenId);
    }

    function name() public pure override returns (string memory) {
        return "Lens Collected Post";
    }

    function symbol() public pure override returns (string memory) {
        return "LCP";
    }

    /// @notice ERC-7572: the post's content when this collection was made.
    function contractURI() external view returns (string memory) {
        return bytes(_contractURI).length > 0 ? _contractURI : _frozenURI;
    }

    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        _requireOwned(tokenId);
        if (!_isFrozen) return _currentURI();
        return bytes(_tokenURIs[tokenId]).length > 0 ? _tokenURIs[tokenId] : _frozenURI;
    }

    function _currentURI() private view returns (string memory) {
        return _feed.getContentURI(_postId);
    }
}
