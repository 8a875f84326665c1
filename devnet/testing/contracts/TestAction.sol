// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev A custom post action that only the author can configure, and that refuses to run without parameters.
contract TestAction {
    struct KeyValue {
        bytes32 key;
        bytes value;
    }

    event Lens_PostAction_MetadataURISet(string metadataURI);

    function setMetadataURI(string calldata metadataURI) external {
        emit Lens_PostAction_MetadataURISet(metadataURI);
    }

    function configure(address caller, IFeed feed, uint256 postId, KeyValue[] calldata)
        external
        view
        returns (bytes memory result)
    {
        require(feed.getPostAuthor(postId) == caller, "not the author");
    }

    function execute(address, address, uint256, KeyValue[] calldata params) external pure returns (bytes memory) {
        require(params.length > 0, "no parameters");
        return params[0].value;
    }

    function setDisabled(address, address, uint256, bool, KeyValue[] calldata) external pure returns (bytes memory) {}
}

interface IFeed {
    function getPostAuthor(uint256 postId) external view returns (address);
}
