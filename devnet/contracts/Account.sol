// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {ERC721Holder} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Holder.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {ERC1155Holder} from "@openzeppelin/contracts/token/ERC1155/utils/ERC1155Holder.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ACCOUNT_FACTORY, NATIVE_COIN, WRAPPED_COIN} from "./Addresses.sol";
import {NativeCoin} from "./NativeCoin.sol";

/// @notice A smart account: its owner and managers act through it, so targets see the account as the caller.
contract Account is Ownable, ERC721Holder, ERC1155Holder {
    struct Transaction {
        address target;
        uint256 value;
        bytes data;
    }

    struct Permissions {
        bool canExecuteTransactions;
        bool canTransferTokens;
        bool canTransferNative;
        bool canSetMetadataURI;
    }

    struct Manager {
        address manager;
        Permissions permissions;
    }

    mapping(address manager => bool) public isAccountManager;
    mapping(address manager => Permissions) private _permissions;
    string private _metadataURI;

    event ManagerAdded(address indexed manager, Permissions permissions);
    event ManagerUpdated(address indexed manager, Permissions permissions);
    event ManagerRemoved(address indexed manager);
    event MetadataURISet(string metadataURI);
    /// @dev Lens's own name for it. The indexer reads the one above, which older chains have.
    event Lens_Account_MetadataURISet(string metadataURI);

    error NotFactory(address caller);
    error NotAllowedToExecute(address caller);
    error NotAllowedToTransferNative(address caller);
    error NotAllowedToTransferTokens(address caller);
    error NotAllowedToSetMetadata(address caller);
    error InvalidManager(address manager);
    error AlreadyManager(address manager);
    error NotManager(address manager);
    error TransferPermissionsMustMatch();
    error PermissionsAreUseless();
    error PermissionsUnchanged();

    constructor() Ownable(ACCOUNT_FACTORY) {}

    /// @dev Contracts that pay an account log the transfer themselves.
    receive() external payable {
        if (msg.sender == tx.origin) NativeCoin(NATIVE_COIN).logDeposit(msg.value);
    }

    /// @dev The factory calls this once, in the transaction that clones the account.
    function initialize(address owner_, Manager[] calldata managers, string calldata metadataURI) external {
        require(msg.sender == ACCOUNT_FACTORY, NotFactory(msg.sender));
        require(owner_ != address(0), OwnableInvalidOwner(owner_));
        _transferOwnership(owner_);
        for (uint256 i; i < managers.length; ++i) {
            _addManager(managers[i].manager, managers[i].permissions);
        }
        _setMetadataURI(metadataURI);
    }

    function executeTransaction(address target, uint256 value, bytes calldata data)
        external
        payable
        returns (bytes memory)
    {
        _checkExecutor(value);
        _checkTokenCall(target, data, 0);
        return _execute(target, value, data);
    }

    function executeTransactions(Transaction[] calldata transactions)
        external
        payable
        returns (bytes[] memory results)
    {
        uint256 total;
        for (uint256 i; i < transactions.length; ++i) {
            total += transactions[i].value;
        }
        _checkExecutor(total);
        results = new bytes[](transactions.length);
        uint256 wrapped;
        for (uint256 i; i < transactions.length; ++i) {
            Transaction calldata next = transactions[i];
            wrapped = _checkTokenCall(next.target, next.data, wrapped);
            if (next.target == WRAPPED_COIN) wrapped += next.value;
            results[i] = _execute(next.target, next.value, next.data);
        }
    }

    function addAccountManager(address manager, Permissions calldata permissions) external onlyOwner {
        _addManager(manager, permissions);
    }

    function updateAccountManagerPermissions(address manager, Permissions calldata permissions) external onlyOwner {
        require(isAccountManager[manager], NotManager(manager));
        require(
            keccak256(abi.encode(permissions)) != keccak256(abi.encode(_permissions[manager])), PermissionsUnchanged()
        );
        _setPermissions(manager, permissions);
        emit ManagerUpdated(manager, permissions);
    }

    function removeAccountManager(address manager) external onlyOwner {
        require(isAccountManager[manager], NotManager(manager));
        delete isAccountManager[manager];
        delete _permissions[manager];
        emit ManagerRemoved(manager);
    }

    function setMetadataURI(string calldata metadataURI) external {
        require(
            msg.sender == owner() || _permissions[msg.sender].canSetMetadataURI, NotAllowedToSetMetadata(msg.sender)
        );
        _setMetadataURI(metadataURI);
    }

    function getMetadataURI() external view returns (string memory) {
        return _metadataURI;
    }

    function getAccountManagerPermissions(address manager) external view returns (Permissions memory) {
        return _permissions[manager];
    }

    function canExecuteTransactions(address executor) public view returns (bool) {
        return executor == owner() || _permissions[executor].canExecuteTransactions;
    }

    /// @dev Any executor may spend the coins it sends along; only the account's own coins need permission.
    function _checkExecutor(uint256 value) private view {
        require(canExecuteTransactions(msg.sender), NotAllowedToExecute(msg.sender));
        if (msg.sender != owner() && value > msg.value) {
            require(_permissions[msg.sender].canTransferNative, NotAllowedToTransferNative(msg.sender));
        }
    }

    /// @dev A manager that may not move tokens can still approve the coins that it sent along and `wrapped` in this
    /// batch. Returns how much of those is left.
    function _checkTokenCall(address target, bytes calldata data, uint256 wrapped) private view returns (uint256) {
        if (msg.sender == owner() || _permissions[msg.sender].canTransferTokens || !_movesTokens(bytes4(data))) {
            return wrapped;
        }
        require(
            target == WRAPPED_COIN && bytes4(data) == IERC20.approve.selector, NotAllowedToTransferTokens(msg.sender)
        );
        (, uint256 amount) = abi.decode(data[4:], (address, uint256));
        require(amount <= wrapped, NotAllowedToTransferTokens(msg.sender));
        return wrapped - amount;
    }

    function _execute(address target, uint256 value, bytes calldata data) private returns (bytes memory) {
        if (data.length > 0) return Address.functionCallWithValue(target, data, value);
        NativeCoin(NATIVE_COIN).logTransfer(target, value);
        Address.sendValue(payable(target), value);
        return "";
    }

    function _addManager(address manager, Permissions calldata permissions) private {
        require(manager != address(0) && manager != owner() && manager != address(this), InvalidManager(manager));
        require(!isAccountManager[manager], AlreadyManager(manager));
        isAccountManager[manager] = true;
        _setPermissions(manager, permissions);
        emit ManagerAdded(manager, permissions);
    }

    /// @dev Lens treats the two transfer permissions as one, and refuses a set that allows nothing or that
    /// allows transfers without the means to make them.
    function _setPermissions(address manager, Permissions calldata permissions) private {
        require(permissions.canTransferNative == permissions.canTransferTokens, TransferPermissionsMustMatch());
        require(
            permissions.canExecuteTransactions || (permissions.canSetMetadataURI && !permissions.canTransferTokens),
            PermissionsAreUseless()
        );
        _permissions[manager] = permissions;
    }

    function _setMetadataURI(string calldata metadataURI) private {
        _metadataURI = metadataURI;
        emit MetadataURISet(metadataURI);
        emit Lens_Account_MetadataURISet(metadataURI);
    }

    /// @dev Knows the transfer and approval calls of ERC-20, ERC-721 and ERC-1155, unwrapping, and no others.
    function _movesTokens(bytes4 selector) private pure returns (bool) {
        return selector == IERC20.transfer.selector || selector == IERC20.transferFrom.selector
            || selector == IERC20.approve.selector || selector == IERC721.setApprovalForAll.selector
            || selector == bytes4(keccak256("safeTransferFrom(address,address,uint256)"))
            || selector == bytes4(keccak256("safeTransferFrom(address,address,uint256,bytes)"))
            || selector == bytes4(keccak256("increaseAllowance(address,uint256)"))
            || selector == bytes4(keccak256("withdraw(uint256)"))
            || selector == IERC1155.safeTransferFrom.selector || selector == IERC1155.safeBatchTransferFrom.selector;
    }
}
