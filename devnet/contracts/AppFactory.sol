// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {APP_IMPLEMENTATION, SPONSORSHIP_IMPLEMENTATION} from "./Addresses.sol";
import {App} from "./App.sol";
import {Sponsorship} from "./Sponsorship.sol";

/// @notice Creates apps and sponsorships. Each is logged before it is set up, so the indexer knows it first.
contract AppFactory {
    mapping(address sponsorship => bool) public isSponsorship;

    event AppCreated(address indexed app, address indexed owner, address namespace, string metadataURI);
    event SponsorshipCreated(address indexed sponsorship, address indexed owner, string metadataURI);

    function createApp(
        address owner,
        string calldata metadataURI,
        address namespace,
        address[] calldata signers,
        address sponsorship,
        bool isVerified
    ) external {
        address app = Clones.clone(APP_IMPLEMENTATION);
        emit AppCreated(app, owner, namespace, metadataURI);
        App(app).initialize(owner, signers, sponsorship, isVerified);
    }

    function createSponsorship(
        address owner,
        string calldata metadataURI,
        address[] calldata signers,
        Sponsorship.Terms calldata terms
    ) external {
        address sponsorship = Clones.clone(SPONSORSHIP_IMPLEMENTATION);
        isSponsorship[sponsorship] = true;
        emit SponsorshipCreated(sponsorship, owner, metadataURI);
        Sponsorship(payable(sponsorship)).initialize(owner, signers, terms);
    }
}
