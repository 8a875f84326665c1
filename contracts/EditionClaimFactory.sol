// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EditionClaimAction} from "./EditionClaimAction.sol";

/// @notice Deploys `EditionClaimAction`s and remembers them. It has no admin.
/// @dev An action's code proves nothing: another constructor can leave the same code with offers already in
/// its storage, which would spend an artist's approval. One from here began empty.
contract EditionClaimFactory {
    address public immutable hub;
    mapping(address action => bool) public isDeployment;

    event Deployed(address indexed action);

    constructor(address hub_) {
        hub = hub_;
    }

    function deploy(string calldata metadataURI) external returns (address action) {
        action = address(new EditionClaimAction(hub, metadataURI));
        isDeployment[action] = true;
        emit Deployed(action);
    }
}
