// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

struct KeyValue {
    bytes32 key;
    bytes value;
}

struct Share {
    address recipient;
    uint16 bps;
}

/// @notice Reads the parameters that the built-in actions share. An absent one reads as zero or empty.
library Params {
    function get(KeyValue[] calldata params, bytes32 key) internal pure returns (bytes memory) {
        for (uint256 i; i < params.length; ++i) {
            if (params[i].key == key) return params[i].value;
        }
        return "";
    }

    function getAddress(KeyValue[] calldata params, bytes32 key) internal pure returns (address) {
        bytes memory value = get(params, key);
        return value.length == 0 ? address(0) : abi.decode(value, (address));
    }

    function token(KeyValue[] calldata params) internal pure returns (address) {
        return getAddress(params, keccak256("lens.param.token"));
    }

    function amount(KeyValue[] calldata params) internal pure returns (uint256) {
        return uint256(bytes32(get(params, keccak256("lens.param.amount"))));
    }

    function referrals(KeyValue[] calldata params) internal pure returns (Share[] memory shares) {
        bytes memory value = get(params, keccak256("lens.param.referrals"));
        if (value.length > 0) shares = abi.decode(value, (Share[]));
    }
}
