// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Entry, Licence, Media, OriginToken, OriginType, Terms} from "./MediaTypes.sol";
import {addShare, Payout, roundedTable, sortedPayouts, Weight, WHOLE} from "./PayoutTable.sol";

/// @title A registry of works, what they were made from, and who their sales should pay
/// @notice Follows the Audio Relationship Protocol (ARP) and adds terms. An entry never changes.
/// @dev Holds no funds and has no admin. An entry is its artist's claim: nothing here proves authorship, finds
/// a parent that was left out, or makes a sale use the table.
contract MediaRegistry {
    struct Record {
        address artist;
        Licence licence;
        bool remixable;
        bool nonCommercial;
        uint16 remixShareBps;
        bytes32 ref;
        string dataUri;
        string metadataUri;
        OriginToken origin;
        uint256[] parents;
        uint256[] children;
        /// @dev Empty for a work without parents, whose table is its split.
        Payout[] split;
        Payout[] table;
    }

    uint256 private constant _VERSION = 1;
    uint256 private constant _MAX_PARENTS = 16;
    uint256 private constant _MAX_PAYEES = 50;
    /// @dev Keeps one stranger's entry from making a whole batch too dear to read.
    uint256 private constant _MAX_URI_BYTES = 512;

    /// @notice The latest id. Ids start at 1.
    uint256 public _numMedia;
    mapping(uint256 mediaId => Record) private _records;
    mapping(address artist => mapping(bytes32 ref => uint256 mediaId)) private _byRef;
    mapping(bytes32 token => uint256 mediaId) private _byOrigin;

    event MediaRegistered(uint256 indexed mediaId, address indexed artistAddress);

    error NotArtist(address artist, address caller);
    error UnknownMedia(uint256 mediaId);
    error InvalidUriLength(uint256 length);
    error EmptyRef();
    error RefTaken(uint256 mediaId);
    error TooManyParents(uint256 count);
    error DuplicateParent(uint256 mediaId);
    error RemixNotAllowed(uint256 mediaId);
    error NothingLeftForRemixer(uint256 askedBps);
    error LicenceConflict(Licence licence, bool remixable);
    error InvalidRemixShare(uint256 bps);
    error InvalidPayee(address account, uint256 bps);
    error InvalidSplitTotal(uint256 bps);
    error TooManyPayees(uint256 count);
    error UnknownOrigin(uint256 chainId, address contractAddress, uint256 tokenId);
    error PrimaryOriginTaken(uint256 mediaId);

    /// @notice ARP's call. Its terms are ARP's too: CC0, free to remix, and the artist as the only payee.
    function registerMedia(
        address artistAddress,
        string memory dataUri,
        string memory metadataUri,
        uint256[] memory subcomponents,
        address originContractAddress,
        uint256 originTokenId,
        uint256 originChainId,
        OriginType originType
    ) external returns (uint256 mediaId) {
        Terms memory terms = Terms(Licence.CC0, true, 0, new Payout[](1));
        terms.split[0] = Payout(artistAddress, uint16(WHOLE));
        mediaId = _register(artistAddress, dataUri, metadataUri, subcomponents, terms);
        _setOrigin(mediaId, OriginToken(originTokenId, originChainId, originContractAddress, originType));
    }

    /// @param ref The artist's own name for the work. It can be used once, so a retry cannot register twice.
    function registerWithTerms(
        address artistAddress,
        string memory dataUri,
        string memory metadataUri,
        uint256[] memory subcomponents,
        OriginToken calldata origin,
        bytes32 ref,
        Terms calldata terms
    ) external returns (uint256 mediaId) {
        require(ref != 0, EmptyRef());
        mediaId = _register(artistAddress, dataUri, metadataUri, subcomponents, terms);
        require(_byRef[artistAddress][ref] == 0, RefTaken(_byRef[artistAddress][ref]));
        _byRef[artistAddress][ref] = mediaId;
        _records[mediaId].ref = ref;
        _setOrigin(mediaId, origin);
    }

    function getMedia(uint256 index) public view returns (Media memory) {
        Record storage record = _record(index);
        return Media(index, _VERSION, record.artist, record.dataUri, record.metadataUri, record.parents, record.origin);
    }

    /// @notice The token's primary work, or its first secondary one while it has no primary.
    function getMediaByOrigin(uint256 chainId, address contractAddress, uint256 tokenId)
        external
        view
        returns (Media memory)
    {
        uint256 mediaId = _byOrigin[keccak256(abi.encode(chainId, contractAddress, tokenId))];
        require(mediaId != 0, UnknownOrigin(chainId, contractAddress, tokenId));
        return getMedia(mediaId);
    }

    /// @return mediaId Zero if the artist has not used `ref`.
    function getIdByRef(address artist, bytes32 ref) external view returns (uint256 mediaId) {
        return _byRef[artist][ref];
    }

    /// @notice In the order asked. An unknown id gives an entry of zeros, so it does not spoil the batch.
    function getEntries(uint256[] calldata ids) external view returns (Entry[] memory entries) {
        entries = new Entry[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            Record storage record = _records[ids[i]];
            if (record.artist == address(0)) continue;
            Payout[] memory table = record.table;
            Terms memory terms = Terms(record.licence, record.remixable, record.remixShareBps, table);
            if (record.parents.length > 0) terms.split = record.split;
            entries[i] = Entry(getMedia(ids[i]), record.ref, terms, record.nonCommercial, table, record.children.length);
        }
    }

    /// @notice A page of the works made directly from this one, oldest first.
    function getChildren(uint256 mediaId, uint256 offset, uint256 limit)
        external
        view
        returns (uint256[] memory ids, uint256 total)
    {
        uint256[] storage children = _record(mediaId).children;
        total = children.length;
        uint256 left = offset < total ? total - offset : 0;
        ids = new uint256[](left < limit ? left : limit);
        for (uint256 i; i < ids.length; ++i) ids[i] = children[offset + i];
    }

    /// @notice Up to `limit` ancestors or descendants, each once, nearest first. `cut` says there are more.
    /// @dev Walking here spares a reader one round trip for each generation.
    function getRelatives(uint256 mediaId, bool ancestors, uint16 limit)
        external
        view
        returns (uint256[] memory ids, bool cut)
    {
        ids = new uint256[](limit);
        uint256[] memory seen = new uint256[](2 * uint256(limit) + 2);
        uint256 count;
        Record storage record = _record(mediaId);
        for (uint256 visited;; record = _records[ids[visited++]]) {
            uint256[] storage links = ancestors ? record.parents : record.children;
            for (uint256 i; i < links.length; ++i) {
                if (!_addTo(seen, links[i])) continue;
                if (count == limit) return (ids, true);
                ids[count++] = links[i];
            }
            if (visited == count) break;
        }
        assembly ("memory-safe") {
            mstore(ids, count)
        }
    }

    function _register(
        address artist,
        string memory dataUri,
        string memory metadataUri,
        uint256[] memory parents,
        Terms memory terms
    ) private returns (uint256 mediaId) {
        require(artist == msg.sender, NotArtist(artist, msg.sender));
        uint256 length = bytes(dataUri).length;
        require(length > 0 && length <= _MAX_URI_BYTES, InvalidUriLength(length));
        require(bytes(metadataUri).length <= _MAX_URI_BYTES, InvalidUriLength(bytes(metadataUri).length));
        _checkTerms(terms);
        Payout[] memory split = sortedPayouts(terms.split);
        (Payout[] memory table, bool nonCommercial) = _inherit(parents, split);

        mediaId = ++_numMedia;
        Record storage record = _records[mediaId];
        record.artist = artist;
        record.licence = terms.licence;
        record.remixable = terms.remixable;
        record.nonCommercial = nonCommercial || terms.licence == Licence.CCBYNC;
        record.remixShareBps = terms.remixShareBps;
        record.dataUri = dataUri;
        record.metadataUri = metadataUri;
        record.parents = parents;
        record.table = table;
        if (parents.length > 0) record.split = split;
        for (uint256 i; i < parents.length; ++i) _records[parents[i]].children.push(mediaId);
        emit MediaRegistered(mediaId, artist);
    }

    /// @dev Reads direct parents only: their tables already hold every ancestor, so depth costs nothing.
    function _inherit(uint256[] memory parents, Payout[] memory split)
        private
        view
        returns (Payout[] memory table, bool nonCommercial)
    {
        require(parents.length <= _MAX_PARENTS, TooManyParents(parents.length));
        Weight[] memory weights;
        uint256 asked;
        for (uint256 i; i < parents.length; ++i) {
            Record storage parent = _record(parents[i]);
            for (uint256 j; j < i; ++j) require(parents[j] != parents[i], DuplicateParent(parents[i]));
            require(parent.remixable || parent.artist == msg.sender, RemixNotAllowed(parents[i]));
            nonCommercial = nonCommercial || parent.nonCommercial;
            asked += parent.remixShareBps;
            if (parent.remixShareBps > 0) weights = addShare(weights, parent.table, parent.remixShareBps);
        }
        require(asked < WHOLE, NothingLeftForRemixer(asked));
        table = roundedTable(addShare(weights, split, WHOLE - asked));
        require(table.length <= _MAX_PAYEES, TooManyPayees(table.length));
    }

    function _checkTerms(Terms memory terms) private pure {
        require(
            terms.licence == Licence.AllRightsReserved || terms.remixable == (terms.licence != Licence.CCBYND),
            LicenceConflict(terms.licence, terms.remixable)
        );
        require(terms.remixShareBps < WHOLE, InvalidRemixShare(terms.remixShareBps));
        require(terms.split.length <= _MAX_PAYEES, TooManyPayees(terms.split.length));
        uint256 total;
        for (uint256 i; i < terms.split.length; ++i) {
            Payout memory payout = terms.split[i];
            require(payout.account != address(0) && payout.bps > 0, InvalidPayee(payout.account, payout.bps));
            total += payout.bps;
        }
        require(total == WHOLE, InvalidSplitTotal(total));
    }

    /// @dev As in ARP, a token on this chain must exist, but its owner may be anyone: it may have been sold.
    function _setOrigin(uint256 mediaId, OriginToken memory origin) private {
        if (origin.contractAddress == address(0)) return;
        if (origin.chainId == block.chainid) {
            (bool ok, bytes memory owner) =
                origin.contractAddress.staticcall(abi.encodeWithSignature("ownerOf(uint256)", origin.tokenId));
            require(
                ok && owner.length == 32 && bytes32(owner) != 0,
                UnknownOrigin(origin.chainId, origin.contractAddress, origin.tokenId)
            );
        }
        bytes32 token = keccak256(abi.encode(origin.chainId, origin.contractAddress, origin.tokenId));
        uint256 holder = _byOrigin[token];
        bool primary = origin.originType == OriginType.PRIMARY;
        if (primary && holder != 0) {
            require(_records[holder].origin.originType != OriginType.PRIMARY, PrimaryOriginTaken(holder));
        }
        if (primary || holder == 0) _byOrigin[token] = mediaId;
        _records[mediaId].origin = origin;
    }

    function _record(uint256 mediaId) private view returns (Record storage record) {
        record = _records[mediaId];
        require(record.artist != address(0), UnknownMedia(mediaId));
    }

    /// @dev Adds to a hash set that is never more than half full. False if the id was there.
    function _addTo(uint256[] memory set, uint256 id) private pure returns (bool) {
        uint256 slot = uint256(keccak256(abi.encode(id))) % set.length;
        for (; set[slot] != 0; slot = (slot + 1) % set.length) {
            if (set[slot] == id) return false;
        }
        set[slot] = id;
        return true;
    }
}
