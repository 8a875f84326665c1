// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title ERC-7053 commit registry
/// @notice A public index from a content identifier to the blocks in which something was said about it.
/// @dev Anyone may commit any text. A commit proves who said it and when, not who made the work.
contract CommitRegistry {
    mapping(string assetCid => uint256[] blockNumbers) private _commits;

    /// @dev An indexed string is logged as its hash, so the CID can be filtered by but not read back.
    event Commit(address indexed recorder, string indexed assetCid, string commitData);

    /// @notice Records `commitData` about `assetCid` in the caller's name.
    /// @return blockNumber The block whose logs hold the record.
    function commit(string calldata assetCid, string calldata commitData) external returns (uint256 blockNumber) {
        _commits[assetCid].push(block.number);
        emit Commit(msg.sender, assetCid, commitData);
        return block.number;
    }

    /// @notice The block of each commit about `assetCid`, oldest first. A block repeats if it holds several.
    function getCommits(string calldata assetCid) external view returns (uint256[] memory) {
        return _commits[assetCid];
    }
}
