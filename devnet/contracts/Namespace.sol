// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ACCOUNT_FACTORY} from "./Addresses.sol";

/// @notice The `lens/` usernames: 5 to 26 of a-z, 0-9, "-" and "_", starting with a letter or digit.
contract Namespace {
    mapping(string localName => address account) public accountOf;

    event UsernameCreated(address indexed account, string localName);

    error NotFactory(address caller);
    error UsernameTaken(string localName);
    error InvalidUsername(string localName);

    function createUsername(address account, string calldata localName) external {
        require(msg.sender == ACCOUNT_FACTORY, NotFactory(msg.sender));
        require(_isValid(bytes(localName)), InvalidUsername(localName));
        require(accountOf[localName] == address(0), UsernameTaken(localName));
        accountOf[localName] = account;
        emit UsernameCreated(account, localName);
    }

    function _isValid(bytes calldata name) private pure returns (bool) {
        if (name.length < 5 || name.length > 26) return false;
        for (uint256 i; i < name.length; ++i) {
            bytes1 char = name[i];
            bool alphanumeric = (char >= "a" && char <= "z") || (char >= "0" && char <= "9");
            if (!alphanumeric && (i == 0 || (char != "-" && char != "_"))) return false;
        }
        return true;
    }
}
