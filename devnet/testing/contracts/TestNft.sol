// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

contract TestNft is ERC721("Test NFT", "NFT") {
    function mint(address to, uint256 id) external {
        _mint(to, id);
    }
}
