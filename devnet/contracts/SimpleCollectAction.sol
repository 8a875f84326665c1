// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {ActionHub, IPostAction} from "./ActionHub.sol";
import {ACTION_HUB, COLLECTION_IMPLEMENTATION, NATIVE_COIN} from "./Addresses.sol";
import {Collection} from "./Collection.sol";
import {Feed} from "./Feed.sol";
import {Graph} from "./Graph.sol";
import {KeyValue, Params, Share} from "./Params.sol";
import {Payments} from "./Payments.sol";

/// @notice Mints a post as an ERC-721, free or for a price.
contract SimpleCollectAction is IPostAction, ReentrancyGuardTransient {
    using Params for KeyValue[];

    /// @dev Zero means free, unlimited and endless.
    struct Terms {
        uint256 price;
        uint32 collectLimit;
        uint40 endsAt;
        uint16 referralBps;
        bool isImmutable;
        Share[] recipients;
    }

    struct Sale {
        Collection collection;
        Terms terms;
    }

    /// @dev Zero means the native coin, and anyone.
    struct Options {
        address token;
        address followerOnGraph;
    }

    /// @dev The fields, their types and their order are those that Lens's action answers with.
    struct CollectActionData {
        uint160 amount;
        uint96 collectLimit;
        address token;
        uint96 currentCollects;
        Share[] recipients;
        uint72 endTimestamp;
        uint16 referralFeeBps;
        address followerOnlyGraph;
        address collectionAddress;
        bool isImmutable;
        bool isDisabled;
    }

    bytes32 private constant _TERMS = keccak256("lens.param.terms");
    bytes32 private constant _GRAPH = keccak256("lens.param.graph");

    mapping(address feed => mapping(uint256 postId => Sale)) private _sales;
    mapping(address feed => mapping(uint256 postId => Options)) private _options;

    event CollectConfigured(address indexed feed, uint256 indexed postId, address collection, Terms terms);
    event CollectOptionsSet(address indexed feed, uint256 indexed postId, Options options);
    event Collected(address indexed feed, uint256 indexed postId, address indexed collector, uint256 tokenId);

    error NotActionHub(address caller);
    error NotPostAuthor(uint256 postId, address caller);
    error TermsAreImmutable();
    error FreeCollectHasPayouts();
    error EndIsInThePast(uint256 endsAt);
    error CollectNotEnabled();
    error CollectEnded(uint256 endsAt);
    error CollectLimitReached(uint256 limit);
    error PriceChanged(address token, uint256 price);
    error NotAFollower(address collector);

    modifier onlyHub() {
        require(msg.sender == ACTION_HUB, NotActionHub(msg.sender));
        _;
    }

    function configure(address caller, address feed, uint256 postId, KeyValue[] calldata params)
        external
        onlyHub
        nonReentrant
        returns (bytes memory)
    {
        _checkAuthor(caller, feed, postId);
        Terms memory terms = abi.decode(params.get(_TERMS), (Terms));
        _checkTerms(terms);

        Sale storage sale = _sales[feed][postId];
        require(!sale.terms.isImmutable, TermsAreImmutable());
        if (address(sale.collection) == address(0) || sale.collection.totalSupply() == 0) {
            sale.collection = Collection(Clones.clone(COLLECTION_IMPLEMENTATION));
            sale.collection.initialize(Feed(feed), postId);
        }
        if (terms.isImmutable) sale.collection.freeze();
        sale.terms = terms;
        emit CollectConfigured(feed, postId, address(sale.collection), terms);
        Options memory options = Options(params.token(), params.getAddress(_GRAPH));
        _options[feed][postId] = options;
        emit CollectOptionsSet(feed, postId, options);
        return abi.encode(sale.collection);
    }

    function execute(address collector, address feed, uint256 postId, KeyValue[] calldata params)
        external
        payable
        onlyHub
        nonReentrant
        returns (bytes memory)
    {
        Sale memory sale = _sales[feed][postId];
        Terms memory terms = sale.terms;
        require(address(sale.collection) != address(0), CollectNotEnabled());
        address author = Feed(feed).getPostAuthor(postId);
        require(terms.endsAt == 0 || block.timestamp <= terms.endsAt, CollectEnded(terms.endsAt));
        Options memory options = _options[feed][postId];
        if (options.followerOnGraph != address(0)) {
            require(Graph(options.followerOnGraph).isFollowing(collector, author), NotAFollower(collector));
        }
        address token = options.token == address(0) ? NATIVE_COIN : options.token;
        Payments.checkValue(token, terms.price);
        // An allowance alone is no consent to a price that was changed after the collector saw it.
        require(params.token() == token && params.amount() == terms.price, PriceChanged(token, terms.price));

        uint256 tokenId = sale.collection.mint(collector);
        require(terms.collectLimit == 0 || tokenId <= terms.collectLimit, CollectLimitReached(terms.collectLimit));
        emit Collected(feed, postId, collector, tokenId);

        if (terms.price > 0) {
            Payments.distribute(
                Payments.Payment(collector, token, terms.price, terms.referralBps, params.referrals(), terms.recipients)
            );
        }
        return abi.encode(tokenId);
    }

    /// @dev The hub keeps the state. Even an immutable sale can be paused.
    function setDisabled(address caller, address feed, uint256 postId, bool, KeyValue[] calldata)
        external
        view
        onlyHub
        returns (bytes memory)
    {
        _checkAuthor(caller, feed, postId);
        require(address(_sales[feed][postId].collection) != address(0), CollectNotEnabled());
        return "";
    }

    function getSale(address feed, uint256 postId) external view returns (Sale memory) {
        return _sales[feed][postId];
    }

    /// @notice Answers for a disabled sale and a deleted post too. Everything is zero where there never was a sale.
    function getCollectActionData(address feed, uint256 postId) external view returns (CollectActionData memory data) {
        Sale memory sale = _sales[feed][postId];
        if (address(sale.collection) == address(0)) return data;
        Options memory options = _options[feed][postId];
        data.amount = uint160(sale.terms.price);
        data.collectLimit = sale.terms.collectLimit;
        if (sale.terms.price > 0) data.token = options.token == address(0) ? NATIVE_COIN : options.token;
        data.currentCollects = uint96(sale.collection.totalSupply());
        data.recipients = sale.terms.recipients;
        data.endTimestamp = sale.terms.endsAt;
        data.referralFeeBps = sale.terms.referralBps;
        data.followerOnlyGraph = options.followerOnGraph;
        data.collectionAddress = address(sale.collection);
        data.isImmutable = sale.terms.isImmutable;
        data.isDisabled = ActionHub(ACTION_HUB).isPostActionDisabled(address(this), feed, postId);
    }

    function _checkAuthor(address caller, address feed, uint256 postId) private view {
        require(Feed(feed).getPostAuthor(postId) == caller, NotPostAuthor(postId, caller));
    }

    function _checkTerms(Terms memory terms) private view {
        require(terms.endsAt == 0 || terms.endsAt > block.timestamp, EndIsInThePast(terms.endsAt));
        if (terms.price == 0) {
            require(terms.recipients.length == 0 && terms.referralBps == 0, FreeCollectHasPayouts());
        } else {
            uint256 total = Payments.total(terms.recipients);
            require(total == Payments.WHOLE, Payments.InvalidShareTotal(total));
            require(terms.referralBps <= Payments.WHOLE, Payments.InvalidShareTotal(terms.referralBps));
        }
    }
}
