// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ACCOUNT_FACTORY, NAMESPACE, NAMESPACE_FACTORY, RULE_BOOK} from "./Addresses.sol";
import {RuleBook} from "./RuleBook.sol";
import {Attempt, Offer, Rule} from "./RuleTypes.sol";

/// @notice Usernames: up to 26 of a-z, 0-9, "-" and "_", starting with a letter or digit. The contract itself
/// is `lens/`, whose names have at least 5. Every other namespace is a clone of it, with rules of its own.
contract Namespace {
    mapping(string localName => address account) public accountOf;
    mapping(string localName => bool) public isReserved;
    mapping(address => bool) public isAdmin;

    /// @dev The name takes the place of any that the account had in this namespace.
    event UsernameCreated(address indexed account, string localName);
    event ReservationSet(string localName, bool isReserved);

    error NotFactory(address caller);
    error NotAdmin(address caller);
    error UsernameTaken(string localName);
    error InvalidUsername(string localName);
    error UsernameReserved(string localName);
    error UsernameNotReserved(string localName);

    function initialize(address owner, address[] calldata admins, Rule[] calldata rules) external {
        require(msg.sender == NAMESPACE_FACTORY, NotFactory(msg.sender));
        isAdmin[owner] = true;
        for (uint256 i; i < admins.length; ++i) {
            isAdmin[admins[i]] = true;
        }
        if (rules.length > 0) RuleBook(RULE_BOOK).change(0, rules, new bytes32[](0));
    }

    /// @notice Names an account as it is created, when it can neither hold a token nor pay.
    function createFirstUsername(address account, string calldata localName) external {
        require(msg.sender == ACCOUNT_FACTORY, NotFactory(msg.sender));
        _create(account, localName, account, new Offer[](0));
    }

    /// @param judgeSigner Holds the wallet that signed the transaction to a token gate, in place of the account.
    function createUsername(string calldata localName, bool judgeSigner, Offer[] calldata offers) external payable {
        _create(msg.sender, localName, judgeSigner ? tx.origin : msg.sender, offers);
    }

    function changeReserved(string[] calldata toReserve, string[] calldata toRelease) external {
        require(isAdmin[msg.sender], NotAdmin(msg.sender));
        for (uint256 i; i < toRelease.length; ++i) {
            require(isReserved[toRelease[i]], UsernameNotReserved(toRelease[i]));
            delete isReserved[toRelease[i]];
            emit ReservationSet(toRelease[i], false);
        }
        for (uint256 i; i < toReserve.length; ++i) {
            _checkName(toReserve[i]);
            isReserved[toReserve[i]] = true;
            emit ReservationSet(toReserve[i], true);
        }
    }

    function _create(address account, string calldata localName, address subject, Offer[] memory offers) private {
        _checkName(localName);
        require(accountOf[localName] == address(0), UsernameTaken(localName));
        accountOf[localName] = account;
        emit UsernameCreated(account, localName);
        Attempt memory attempt = Attempt(subject, account, address(0), 0, bytes(localName).length, offers);
        RuleBook(RULE_BOOK).enforce{value: msg.value}(0, attempt);
    }

    function _checkName(string calldata localName) private view {
        require(_isValid(bytes(localName)), InvalidUsername(localName));
        require(!isReserved[localName], UsernameReserved(localName));
    }

    function _isValid(bytes calldata name) private view returns (bool) {
        if (name.length < (address(this) == NAMESPACE ? 5 : 1) || name.length > 26) return false;
        for (uint256 i; i < name.length; ++i) {
            bytes1 char = name[i];
            bool alphanumeric = (char >= "a" && char <= "z") || (char >= "0" && char <= "9");
            if (!alphanumeric && (i == 0 || (char != "-" && char != "_"))) return false;
        }
        return true;
    }
}
