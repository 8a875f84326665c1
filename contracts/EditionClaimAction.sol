// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";

struct KeyValue {
    bytes32 key;
    bytes value;
}

/// @dev What Lens's action hub calls. `caller` is the account that called the hub.
interface IPostAction {
    function configure(address caller, address feed, uint256 postId, KeyValue[] calldata params)
        external
        returns (bytes memory);

    function execute(address caller, address feed, uint256 postId, KeyValue[] calldata params)
        external
        returns (bytes memory);

    function setDisabled(address caller, address feed, uint256 postId, bool isDisabled, KeyValue[] calldata params)
        external
        returns (bytes memory);
}

interface IFeed {
    /// @dev Reverts for a deleted post.
    function getPostAuthor(uint256 postId) external view returns (address);
}

/// @notice A Lens post action that gives each account one copy of an ERC-1155 token from the post's author.
/// It holds nothing and has no admin. Accounts are free to make, so one person can claim with several.
/// @dev Copies only ever leave the account that configured the offer, as the hub reported it. A feed that lies
/// about its authors therefore gains nothing. Refusals are sentences rather than custom errors, because apps
/// know this contract only by its metadata, which has no place for errors.
contract EditionClaimAction is IPostAction {
    struct Offer {
        address artist;
        uint32 supply;
        bool isDisabled;
        IERC1155 collection;
        uint256 tokenId;
    }

    /// @dev Kept for each token that a post has offered, so that configuring it again forgets nobody.
    struct Claims {
        uint32 count;
        mapping(address account => bool) by;
    }

    bytes32 private constant _COLLECTION = keccak256("stemma.param.collection");
    bytes32 private constant _TOKEN_ID = keccak256("stemma.param.tokenId");
    bytes32 private constant _SUPPLY = keccak256("stemma.param.supply");
    bytes32 private constant _NOTE = keccak256("stemma.param.note");
    uint256 private constant _MOST_NOTE_BYTES = 280;

    /// @dev In storage, so that every deployment has the same code and can be recognised by it.
    address public hub;
    mapping(address feed => mapping(uint256 postId => Offer)) private _offers;
    mapping(bytes32 edition => Claims) private _claims;

    /// @dev Lens's indexer reads an action's metadata from this.
    event Lens_PostAction_MetadataURISet(string metadataURI);
    event Claimed(address indexed feed, uint256 indexed postId, address indexed account, uint32 number, string note);

    modifier onlyHub() {
        require(msg.sender == hub, "Only Lens's action hub may call this");
        _;
    }

    modifier onlyAuthor(address caller, address feed, uint256 postId) {
        require(IFeed(feed).getPostAuthor(postId) == caller, "Only the post's author may do this");
        _;
    }

    constructor(address hub_, string memory metadataURI) {
        hub = hub_;
        emit Lens_PostAction_MetadataURISet(metadataURI);
    }

    /// @notice `supply` is how many may be claimed in all, those already claimed included.
    function configure(address caller, address feed, uint256 postId, KeyValue[] calldata params)
        external
        onlyHub
        onlyAuthor(caller, feed, postId)
        returns (bytes memory)
    {
        Offer storage offer = _offers[feed][postId];
        offer.artist = caller;
        offer.collection = abi.decode(_required(params, _COLLECTION), (IERC1155));
        offer.tokenId = abi.decode(_required(params, _TOKEN_ID), (uint256));
        offer.supply = abi.decode(_required(params, _SUPPLY), (uint32));
        require(
            ERC165Checker.supportsInterface(address(offer.collection), type(IERC1155).interfaceId),
            "The collection is not an ERC-1155 contract"
        );
        uint32 claimed = _claimsOf(feed, postId).count;
        require(offer.supply > 0, "Give at least one copy");
        require(offer.supply >= claimed, "More copies than that have been claimed already");
        _requireStock(offer, offer.supply - claimed);
        return "";
    }

    /// @return The claim's number, from 1, ABI-encoded.
    function execute(address caller, address feed, uint256 postId, KeyValue[] calldata params)
        external
        onlyHub
        returns (bytes memory)
    {
        Offer memory offer = _offers[feed][postId];
        require(offer.artist != address(0), "This post offers no edition");
        require(!offer.isDisabled && IFeed(feed).getPostAuthor(postId) == offer.artist, "This offer is closed");
        require(caller != offer.artist, "These copies are yours already");
        Claims storage claims = _claimsOf(feed, postId);
        require(!claims.by[caller], "This account has claimed its copy already");
        require(claims.count < offer.supply, "Every copy has been claimed");
        _requireStock(offer, 1);

        bytes memory encodedNote = _optional(params, _NOTE);
        string memory note = encodedNote.length > 0 ? abi.decode(encodedNote, (string)) : "";
        require(bytes(note).length <= _MOST_NOTE_BYTES, "Keep the note to 280 bytes");

        // Recorded before the transfer, which calls the receiver.
        claims.by[caller] = true;
        uint32 number = ++claims.count;
        emit Claimed(feed, postId, caller, number, note);
        offer.collection.safeTransferFrom(offer.artist, caller, offer.tokenId, 1, "");
        return abi.encode(number);
    }

    function setDisabled(address caller, address feed, uint256 postId, bool isDisabled, KeyValue[] calldata)
        external
        onlyHub
        onlyAuthor(caller, feed, postId)
        returns (bytes memory)
    {
        _offers[feed][postId].isDisabled = isDisabled;
        return "";
    }

    function getOffer(address feed, uint256 postId) external view returns (Offer memory offer, uint32 claimed) {
        return (_offers[feed][postId], _claimsOf(feed, postId).count);
    }

    function _claimsOf(address feed, uint256 postId) private view returns (Claims storage) {
        Offer storage offer = _offers[feed][postId];
        return _claims[keccak256(abi.encode(feed, postId, offer.collection, offer.tokenId))];
    }

    function _requireStock(Offer memory offer, uint256 copies) private view {
        require(
            offer.collection.balanceOf(offer.artist, offer.tokenId) >= copies,
            "The artist's account holds too few copies of this token"
        );
        require(
            offer.collection.isApprovedForAll(offer.artist, address(this)),
            "The artist's account has not approved this action for the collection"
        );
    }

    function _required(KeyValue[] calldata params, bytes32 key) private pure returns (bytes memory value) {
        value = _optional(params, key);
        require(value.length > 0, "Give the collection, the token id and the number of copies");
    }

    function _optional(KeyValue[] calldata params, bytes32 key) private pure returns (bytes memory) {
        for (uint256 i; i < params.length; ++i) {
            if (params[i].key == key) return params[i].value;
        }
        return "";
    }
}
