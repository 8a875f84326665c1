// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Payout} from "./PayoutTable.sol";

enum OriginType {
    PRIMARY,
    SECONDARY
}

/// @dev As in ARP. A zero `contractAddress` means no origin, so token id 0 is an id like any other.
struct OriginToken {
    uint256 tokenId;
    uint256 chainId;
    address contractAddress;
    OriginType originType;
}

/// @dev As in ARP. `subcomponents` are the direct parents.
struct Media {
    uint256 mediaId;
    uint256 version;
    address artistAddress;
    string dataUri;
    string metadataUri;
    uint256[] subcomponents;
    OriginToken originToken;
}

enum Licence {
    AllRightsReserved,
    CC0,
    CCBY,
    CCBYNC,
    CCBYND
}

struct Terms {
    Licence licence;
    /// @dev A Creative Commons licence settles this. With all rights reserved it is the artist's choice, and
    /// true permits only remixes that are registered here.
    bool remixable;
    /// @dev What this work asks of a remix's income.
    uint16 remixShareBps;
    /// @dev How the artist divides what the parents leave.
    Payout[] split;
}

/// @dev Everything known about one work.
struct Entry {
    Media media;
    bytes32 ref;
    Terms terms;
    /// @dev This work or one of its ancestors is CC BY-NC.
    bool nonCommercial;
    Payout[] table;
    uint256 childCount;
}
