// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {NAMESPACE} from "./Addresses.sol";
import {Namespace} from "./Namespace.sol";
import {Rule} from "./RuleTypes.sol";

/// @notice Creates username namespaces, and vouches for them.
contract NamespaceFactory {
    struct Details {
        string name;
        string tokenName;
        string tokenSymbol;
        string metadataURI;
    }

    mapping(address namespace => bool) private _isCreated;

    event NamespaceCreated(address indexed namespace, address indexed owner, Details details);

    function createNamespace(address owner, address[] calldata admins, Details calldata details, Rule[] calldata rules)
        external
        returns (address namespace)
    {
        namespace = Clones.clone(NAMESPACE);
        _isCreated[namespace] = true;
        // Logged first: the indexer needs the namespace before its rules.
        emit NamespaceCreated(namespace, owner, details);
        Namespace(namespace).initialize(owner, admins, rules);
    }

    function isNamespace(address namespace) external view returns (bool) {
        return namespace == NAMESPACE || _isCreated[namespace];
    }
}
