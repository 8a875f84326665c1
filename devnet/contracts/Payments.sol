// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {NATIVE_COIN, TREASURY} from "./Addresses.sol";
import {NativeCoin} from "./NativeCoin.sol";
import {Share} from "./Params.sol";

/// @notice Splits a payment as Lens does. The calling contract holds a native amount already; an ERC-20
/// amount is pulled from the payer.
/// @dev Payments are pushed, so a recipient that refuses coins blocks them.
library Payments {
    struct Payment {
        address payer;
        address token;
        uint256 amount;
        uint16 referralBps;
        Share[] referrals;
        Share[] recipients;
    }

    uint256 internal constant WHOLE = 10_000;
    uint256 private constant _TREASURY_BPS = 150;

    error InvalidShare(address recipient, uint256 bps);
    error InvalidShareTotal(uint256 bps);
    error WrongPayment(uint256 price, uint256 paid);

    /// @dev The treasury first, then referrers, then recipients, who also get what no referrer was assigned. Every
    /// step rounds down. The dust of a native payment stays in the calling contract; that of a token is never pulled.
    function distribute(Payment memory payment) internal {
        uint256 rest = payment.amount - _pay(payment, TREASURY, payment.amount * _TREASURY_BPS / WHOLE);
        if (payment.referrals.length > 0) {
            uint256 referred = total(payment.referrals);
            require(referred <= WHOLE, InvalidShareTotal(referred));
            rest -= _payShares(payment, payment.referrals, rest * payment.referralBps / WHOLE);
        }
        _payShares(payment, payment.recipients, rest);
    }

    /// @dev Requires the call to carry exactly the coins that this amount needs.
    function checkValue(address token, uint256 amount) internal view {
        uint256 due = token == NATIVE_COIN ? amount : 0;
        require(msg.value == due, WrongPayment(due, msg.value));
    }

    function allTo(address recipient) internal pure returns (Share[] memory shares) {
        shares = new Share[](1);
        shares[0] = Share(recipient, uint16(WHOLE));
    }

    function total(Share[] memory shares) internal pure returns (uint256 sum) {
        for (uint256 i; i < shares.length; ++i) {
            Share memory share = shares[i];
            require(share.recipient != address(0) && share.bps > 0, InvalidShare(share.recipient, share.bps));
            sum += share.bps;
        }
    }

    function _payShares(Payment memory payment, Share[] memory shares, uint256 amount) private returns (uint256 paid) {
        for (uint256 i; i < shares.length; ++i) {
            paid += _pay(payment, shares[i].recipient, amount * shares[i].bps / WHOLE);
        }
    }

    function _pay(Payment memory payment, address to, uint256 amount) private returns (uint256) {
        if (amount == 0) return 0;
        if (payment.token == NATIVE_COIN) {
            NativeCoin(NATIVE_COIN).logTransfer(to, amount);
            Address.sendValue(payable(to), amount);
        } else {
            SafeERC20.safeTransferFrom(IERC20(payment.token), payment.payer, to, amount);
        }
        return amount;
    }
}
