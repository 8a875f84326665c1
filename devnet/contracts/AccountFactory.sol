// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Account} from "./Account.sol";
import {ACCOUNT_IMPLEMENTATION} from "./Addresses.sol";
import {Namespace} from "./Namespace.sol";

/// @notice Creates an account, alone or with its username.
contract AccountFactory {
    event AccountCreated(address indexed account, address indexed owner);

    function createAccount(address owner, Account.Manager[] calldata managers, string calldata metadataURI)
        public
        returns (address account)
    {
        account = Clones.clone(ACCOUNT_IMPLEMENTATION);
        // Logged first: the indexer believes an account's own events only once it has seen this one.
        emit AccountCreated(account, owner);
        Account(payable(account)).initialize(owner, managers, metadataURI);
    }

    function createAccountWithUsername(
        address owner,
        Account.Manager[] calldata managers,
        string calldata metadataURI,
        Namespace namespace,
        string calldata localName
    ) external returns (address account) {
        account = createAccount(owner, managers, metadataURI);
        namespace.createFirstUsername(account, localName);
    }
}
