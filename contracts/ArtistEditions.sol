// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";

/// @notice The smallest collection that `EditionClaimAction` can hand out: one token, numbered 1, in a fixed
/// number of copies. It has no admin.
contract ArtistEditions is ERC1155 {
    constructor(string memory tokenURI, address artist, uint256 copies) ERC1155(tokenURI) {
        _mint(artist, 1, copies, "");
    }
}
