// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {IPostAction, KeyValue} from "./ActionHub.sol";
import {ACTION_HUB, COLLECTION_IMPLEMENTATION, TREASURY} from "./Addresses.sol";
import {Collection} from "./Collection.sol";
import {Feed} from "./Feed.sol";

/// @notice Mints a post as an ERC-721, free or for a price in the native coin. It never keeps money.
/// @dev Payments are pushed, so a recipient that refuses coins blocks the post's sales.
contract SimpleCollectAction is IPostAction, ReentrancyGuardTransient {
    struct Share {
        address recipient;
        uint16 bps;
    }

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

    uint256 private constant _WHOLE = 10_000;
    uint256 private constant _TREASURY_BPS = 150;
    bytes32 private constant _TERMS = keccak256("lens.param.terms");
    bytes32 private constant _REFERRALS = keccak256("lens.param.referrals");

    mapping(address feed => mapping(uint256 postId => Sale)) private _sales;

    event CollectConfigured(address indexed feed, uint256 indexed postId, address collection, Terms terms);
    event Collected(address indexed feed, uint256 indexed postId, address indexed collector, uint256 tokenId);

    error NotActionHub(address caller);
    error NotPostAuthor(uint256 postId, address caller);
    error TermsAreImmutable();
    error CannotBecomeImmutable();
    error InvalidShare(address recipient, uint256 bps);
    error InvalidShareTotal(uint256 bps);
    error FreeCollectHasPayouts();
    error EndIsInThePast(uint256 endsAt);
    error CollectNotEnabled();
    error CollectEnded(uint256 endsAt);
    error CollectLimitReached(uint256 limit);
    error ContentChanged();
    error WrongPayment(uint256 price, uint256 paid);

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
        require(Feed(feed).getPost(postId).author == caller, NotPostAuthor(postId, caller));
        Terms memory terms = abi.decode(_param(params, _TERMS), (Terms));
        _checkTerms(terms);

        Sale storage sale = _sales[feed][postId];
        if (address(sale.collection) == address(0)) {
            sale.collection = Collection(Clones.clone(COLLECTION_IMPLEMENTATION));
            sale.collection.initialize(Feed(feed), postId, terms.isImmutable);
        } else {
            require(!sale.terms.isImmutable, TermsAreImmutable());
            require(!terms.isImmutable, CannotBecomeImmutable());
        }
        sale.terms = terms;
        emit CollectConfigured(feed, postId, address(sale.collection), terms);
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
        require(Strings.equal(Feed(feed).getPost(postId).contentURI, sale.collection.contentURI()), ContentChanged());
        require(terms.endsAt == 0 || block.timestamp <= terms.endsAt, CollectEnded(terms.endsAt));
        require(msg.value == terms.price, WrongPayment(terms.price, msg.value));

        uint256 tokenId = sale.collection.mint(collector);
        require(terms.collectLimit == 0 || tokenId <= terms.collectLimit, CollectLimitReached(terms.collectLimit));
        emit Collected(feed, postId, collector, tokenId);

        if (terms.price > 0) _distribute(collector, terms, _param(params, _REFERRALS));
        return abi.encode(tokenId);
    }

    function getSale(address feed, uint256 postId) external view returns (Sale memory) {
        return _sales[feed][postId];
    }

    /// @dev The treasury first, then referrers, then recipients. Every step rounds down, and what that or an
    /// unassigned part of the referral share leaves over goes back to the collector.
    function _distribute(address collector, Terms memory terms, bytes memory encodedReferrals) private {
        uint256 paid = _pay(TREASURY, terms.price * _TREASURY_BPS / _WHOLE);
        uint256 rest = terms.price - paid;

        Share[] memory referrals;
        if (encodedReferrals.length > 0) referrals = abi.decode(encodedReferrals, (Share[]));
        if (referrals.length > 0) {
            uint256 total = _total(referrals);
            require(total <= _WHOLE, InvalidShareTotal(total));
            uint256 pool = rest * terms.referralBps / _WHOLE;
            rest -= pool;
            paid += _payShares(referrals, pool);
        }
        paid += _payShares(terms.recipients, rest);
        _pay(collector, terms.price - paid);
    }

    function _payShares(Share[] memory shares, uint256 amount) private returns (uint256 paid) {
        for (uint256 i; i < shares.length; ++i) {
            paid += _pay(shares[i].recipient, amount * shares[i].bps / _WHOLE);
        }
    }

    function _pay(address to, uint256 amount) private returns (uint256) {
        if (amount > 0) Address.sendValue(payable(to), amount);
        return amount;
    }

    function _checkTerms(Terms memory terms) private view {
        require(terms.endsAt == 0 || terms.endsAt > block.timestamp, EndIsInThePast(terms.endsAt));
        if (terms.price == 0) {
            require(terms.recipients.length == 0 && terms.referralBps == 0, FreeCollectHasPayouts());
        } else {
            uint256 total = _total(terms.recipients);
            require(total == _WHOLE, InvalidShareTotal(total));
            require(terms.referralBps <= _WHOLE, InvalidShareTotal(terms.referralBps));
        }
    }

    function _total(Share[] memory shares) private pure returns (uint256 total) {
        for (uint256 i; i < shares.length; ++i) {
            Share memory share = shares[i];
            require(share.recipient != address(0) && share.bps > 0, InvalidShare(share.recipient, share.bps));
            total += share.bps;
        }
    }

    function _param(KeyValue[] calldata params, bytes32 key) private pure returns (bytes memory) {
        for (uint256 i; i < params.length; ++i) {
            if (params[i].key == key) return params[i].value;
        }
        return "";
    }
}
