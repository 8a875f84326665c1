// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {COLLECT_ACTION} from "./Addresses.sol";
import {Feed} from "./Feed.sol";

/// @notice The tokens of one post, numbered from 1. Each post has its own clone.
contract Collection is ERC721 {
    uint256 public totalSupply;
    Feed private _feed;
    uint256 private _postId;
    bool private _isFrozen;
    string private _frozenURI;

    error NotCollectAction(address caller);

    modifier onlyCollectAction() {
        require(msg.sender == COLLECT_ACTION, NotCollectAction(msg.sender));
        _;
    }

    constructor() ERC721("", "") {}

    function initialize(Feed feed, uint256 postId, bool isFrozen) external onlyCollectAction {
        _feed = feed;
        _postId = postId;
        _isFrozen = isFrozen;
        if (isFrozen) _frozenURI = feed.getContentURI(postId);
    }

    function mint(address to) external onlyCollectAction returns (uint256 tokenId) {
        tokenId = ++totalSupply;
        _mint(to, tokenId);
    }

    function name() public pure override returns (string memory) {
        return "Lens Collected Post";
    }

    function symbol() public pure override returns (string memory) {
        return "LCP";
    }

    function contentURI() public view returns (string memory) {
        return _isFrozen ? _frozenURI : _feed.getContentURI(_postId);
    }

    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        _requireOwned(tokenId);
        return contentURI();
    }
}
