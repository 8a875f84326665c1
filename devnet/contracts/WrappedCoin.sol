// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @notice The native coin as an ERC-20, one for one.
contract WrappedCoin is ERC20("", "") {
    receive() external payable {
        deposit();
    }

    function deposit() public payable {
        _mint(msg.sender, msg.value);
    }

    function withdraw(uint256 amount) external {
        _burn(msg.sender, amount);
        Address.sendValue(payable(msg.sender), amount);
    }

    function name() public pure override returns (string memory) {
        return "Wrapped Grass";
    }

    function symbol() public pure override returns (string memory) {
        return "WGRASS";
    }
}
