export type BusinessProfile = {
    ucp: {
        version: string;
        supported_versions?: {
            [x: string]: string;
        } | undefined;
        services: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                transport: "a2a" | "embedded" | "mcp" | "rest";
                endpoint?: string | undefined;
            }[];
        };
        capabilities?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                extends?: string | string[] | undefined;
            }[];
        } | undefined;
        payment_handlers: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                id: string;
                available_instruments?: {
                    type: string;
                }[] | undefined;
            }[];
        };
    };
    keys?: {
        kid: string;
        kty: string;
        crv?: string | undefined;
        x?: string | undefined;
        y?: string | undefined;
        use?: string | undefined;
        alg?: string | undefined;
        key_ops?: string[] | undefined;
    }[] | undefined;
    signing_keys?: {
        kid: string;
        kty: string;
        crv?: string | undefined;
        x?: string | undefined;
        y?: string | undefined;
        use?: string | undefined;
        alg?: string | undefined;
        key_ops?: string[] | undefined;
    }[] | undefined;
};
export type Cart = {
    ucp: {
        version: string;
        status?: "error" | "success" | undefined;
        services?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                transport: "a2a" | "embedded" | "mcp" | "rest";
                endpoint?: string | undefined;
            }[];
        } | undefined;
        capabilities?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                extends?: string | string[] | undefined;
            }[];
        } | undefined;
        payment_handlers?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                id: string;
                available_instruments?: {
                    type: string;
                }[] | undefined;
            }[];
        } | undefined;
    };
    id: string;
    currency: string;
    line_items: {
        id: string;
        item: {
            id: string;
            title: string;
            price: number;
            image_url?: string | undefined;
        };
        quantity: number;
        totals: {
            type: string;
            display_text?: string | undefined;
            amount: number;
        }[];
    }[];
    totals: {
        type: string;
        display_text?: string | undefined;
        amount: number;
    }[];
    buyer?: {
        first_name?: string | undefined;
        last_name?: string | undefined;
        email?: string | undefined;
        phone_number?: string | undefined;
        consent?: {
            [x: string]: {
                granted: boolean;
                source: "business" | "platform";
                description: string;
                links?: {
                    type: string;
                    url: string;
                    title?: string | undefined;
                }[] | undefined;
                segments?: {
                    [x: string]: {
                        granted: boolean;
                        source: "business" | "platform";
                        description: string;
                        links?: {
                            type: string;
                            url: string;
                            title?: string | undefined;
                        }[] | undefined;
                    };
                } | undefined;
            };
        } | undefined;
    } | undefined;
    context?: {
        address_country?: string | undefined;
        address_region?: string | undefined;
        postal_code?: string | undefined;
        intent?: string | undefined;
        language?: string | undefined;
        currency?: string | undefined;
        eligibility?: string[] | undefined;
    } | undefined;
    discounts?: {
        codes?: string[] | undefined;
        applied?: {
            code?: string | undefined;
            title: string;
            amount: number;
            automatic?: boolean | undefined;
            method?: "across" | "each" | undefined;
            priority?: number | undefined;
            allocations?: {
                path: string;
                amount: number;
            }[] | undefined;
        }[] | undefined;
    } | undefined;
    messages?: {
        type: "error" | "info" | "warning";
        code?: string | undefined;
        content: string;
        path?: string | undefined;
        severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
        url?: string | undefined;
    }[] | undefined;
    continue_url?: string | undefined;
    expires_at?: string | undefined;
    links?: {
        type: string;
        url: string;
        title?: string | undefined;
    }[] | undefined;
};
export type Checkout = {
    ucp: {
        version: string;
        status?: "error" | "success" | undefined;
        services?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                transport: "a2a" | "embedded" | "mcp" | "rest";
                endpoint?: string | undefined;
            }[];
        } | undefined;
        capabilities?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                extends?: string | string[] | undefined;
            }[];
        } | undefined;
        payment_handlers?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                id: string;
                available_instruments?: {
                    type: string;
                }[] | undefined;
            }[];
        } | undefined;
    };
    id: string;
    currency: string;
    line_items: {
        id: string;
        item: {
            id: string;
            title: string;
            price: number;
            image_url?: string | undefined;
        };
        quantity: number;
        totals: {
            type: string;
            display_text?: string | undefined;
            amount: number;
        }[];
    }[];
    totals: {
        type: string;
        display_text?: string | undefined;
        amount: number;
    }[];
    buyer?: {
        first_name?: string | undefined;
        last_name?: string | undefined;
        email?: string | undefined;
        phone_number?: string | undefined;
        consent?: {
            [x: string]: {
                granted: boolean;
                source: "business" | "platform";
                description: string;
                links?: {
                    type: string;
                    url: string;
                    title?: string | undefined;
                }[] | undefined;
                segments?: {
                    [x: string]: {
                        granted: boolean;
                        source: "business" | "platform";
                        description: string;
                        links?: {
                            type: string;
                            url: string;
                            title?: string | undefined;
                        }[] | undefined;
                    };
                } | undefined;
            };
        } | undefined;
    } | undefined;
    context?: {
        address_country?: string | undefined;
        address_region?: string | undefined;
        postal_code?: string | undefined;
        intent?: string | undefined;
        language?: string | undefined;
        currency?: string | undefined;
        eligibility?: string[] | undefined;
    } | undefined;
    discounts?: {
        codes?: string[] | undefined;
        applied?: {
            code?: string | undefined;
            title: string;
            amount: number;
            automatic?: boolean | undefined;
            method?: "across" | "each" | undefined;
            priority?: number | undefined;
            allocations?: {
                path: string;
                amount: number;
            }[] | undefined;
        }[] | undefined;
    } | undefined;
    messages?: {
        type: "error" | "info" | "warning";
        code?: string | undefined;
        content: string;
        path?: string | undefined;
        severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
        url?: string | undefined;
    }[] | undefined;
    continue_url?: string | undefined;
    expires_at?: string | undefined;
    status: "canceled" | "complete_in_progress" | "completed" | "incomplete" | "ready_for_complete" | "requires_escalation";
    links: {
        type: string;
        url: string;
        title?: string | undefined;
    }[];
    fulfillment?: {
        methods?: {
            id: string;
            type: string;
            line_item_ids: string[];
            destinations?: {
                address_country?: string | undefined;
                address_region?: string | undefined;
                postal_code?: string | undefined;
                first_name?: string | undefined;
                last_name?: string | undefined;
                street_address?: string | undefined;
                extended_address?: string | undefined;
                address_locality?: string | undefined;
                phone_number?: string | undefined;
                id: string;
                type: string;
            }[] | undefined;
            selected_destination_id?: string | undefined;
            groups?: {
                id: string;
                line_item_ids: string[];
                options?: {
                    id: string;
                    title: string;
                    description?: {
                        plain?: string | undefined;
                        html?: string | undefined;
                        markdown?: string | undefined;
                    } | undefined;
                    carrier?: string | undefined;
                    totals: {
                        type: string;
                        display_text?: string | undefined;
                        amount: number;
                    }[];
                }[] | undefined;
                selected_option_id?: string | undefined;
            }[] | undefined;
        }[] | undefined;
    } | undefined;
    payment?: {
        instruments?: {
            id: string;
            handler_id: string;
            type: string;
            selected?: boolean | undefined;
            billing_address?: {
                address_country?: string | undefined;
                address_region?: string | undefined;
                postal_code?: string | undefined;
                first_name?: string | undefined;
                last_name?: string | undefined;
                street_address?: string | undefined;
                extended_address?: string | undefined;
                address_locality?: string | undefined;
                phone_number?: string | undefined;
            } | undefined;
            display?: {
                brand?: string | undefined;
                last_digits?: string | undefined;
                expiry_month?: number | undefined;
                expiry_year?: number | undefined;
                description?: string | undefined;
            } | undefined;
        }[] | undefined;
    } | undefined;
    order?: {
        id: string;
        label?: string | undefined;
        permalink_url: string;
    } | undefined;
    ap2?: {
        merchant_authorization?: string | undefined;
    } | undefined;
};
export type CheckoutStatus = "canceled" | "complete_in_progress" | "completed" | "incomplete" | "ready_for_complete" | "requires_escalation";
export type ErrorResponse = {
    ucp: {
        version: string;
        status?: "error" | "success" | undefined;
        services?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                transport: "a2a" | "embedded" | "mcp" | "rest";
                endpoint?: string | undefined;
            }[];
        } | undefined;
        capabilities?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                extends?: string | string[] | undefined;
            }[];
        } | undefined;
        payment_handlers?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                id: string;
                available_instruments?: {
                    type: string;
                }[] | undefined;
            }[];
        } | undefined;
    };
    messages: {
        type: "error" | "info" | "warning";
        code?: string | undefined;
        content: string;
        path?: string | undefined;
        severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
        url?: string | undefined;
    }[];
    continue_url?: string | undefined;
};
export type Inputs = {
    getProfile: unknown;
    searchCatalog: {
        filters?: {
            categories?: string[] | undefined;
            price?: {
                min?: number | undefined;
                max?: number | undefined;
            } | undefined;
            available?: boolean | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        query?: string | undefined;
        pagination?: {
            cursor?: string | undefined;
            limit?: number | undefined;
        } | undefined;
    };
    lookupCatalog: {
        filters?: {
            categories?: string[] | undefined;
            price?: {
                min?: number | undefined;
                max?: number | undefined;
            } | undefined;
            available?: boolean | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        ids: string[];
    };
    getProduct: {
        filters?: {
            categories?: string[] | undefined;
            price?: {
                min?: number | undefined;
                max?: number | undefined;
            } | undefined;
            available?: boolean | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        id: string;
        selected?: {
            name: string;
            label: string;
        }[] | undefined;
        preferences?: string[] | undefined;
    };
    createCart: {
        line_items: {
            id?: string | undefined;
            item: {
                id: string;
                quantity_unit?: {
                    unit: string;
                    scale?: number | undefined;
                } | undefined;
            };
            quantity: number;
        }[];
        buyer?: {
            first_name?: string | undefined;
            last_name?: string | undefined;
            email?: string | undefined;
            phone_number?: string | undefined;
            consent?: {
                [x: string]: {
                    granted: boolean;
                    source: "business" | "platform";
                    segments?: {
                        [x: string]: {
                            granted: boolean;
                            source: "business" | "platform";
                        };
                    } | undefined;
                };
            } | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        attribution?: {
            [x: string]: string;
        } | undefined;
        discounts?: {
            codes?: string[] | undefined;
        } | undefined;
    };
    getCart: {
        id: string;
    };
    updateCart: {
        line_items: {
            id?: string | undefined;
            item: {
                id: string;
                quantity_unit?: {
                    unit: string;
                    scale?: number | undefined;
                } | undefined;
            };
            quantity: number;
        }[];
        buyer?: {
            first_name?: string | undefined;
            last_name?: string | undefined;
            email?: string | undefined;
            phone_number?: string | undefined;
            consent?: {
                [x: string]: {
                    granted: boolean;
                    source: "business" | "platform";
                    segments?: {
                        [x: string]: {
                            granted: boolean;
                            source: "business" | "platform";
                        };
                    } | undefined;
                };
            } | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        attribution?: {
            [x: string]: string;
        } | undefined;
        discounts?: {
            codes?: string[] | undefined;
        } | undefined;
        id: string;
    };
    cancelCart: {
        id: string;
    };
    createCheckout: {
        buyer?: {
            first_name?: string | undefined;
            last_name?: string | undefined;
            email?: string | undefined;
            phone_number?: string | undefined;
            consent?: {
                [x: string]: {
                    granted: boolean;
                    source: "business" | "platform";
                    segments?: {
                        [x: string]: {
                            granted: boolean;
                            source: "business" | "platform";
                        };
                    } | undefined;
                };
            } | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        attribution?: {
            [x: string]: string;
        } | undefined;
        discounts?: {
            codes?: string[] | undefined;
        } | undefined;
        fulfillment?: {
            methods?: {
                id?: string | undefined;
                type?: string | undefined;
                line_item_ids?: string[] | undefined;
                destinations?: {
                    address_country?: string | undefined;
                    address_region?: string | undefined;
                    postal_code?: string | undefined;
                    first_name?: string | undefined;
                    last_name?: string | undefined;
                    street_address?: string | undefined;
                    extended_address?: string | undefined;
                    address_locality?: string | undefined;
                    phone_number?: string | undefined;
                    id?: string | undefined;
                    type?: string | undefined;
                }[] | undefined;
                selected_destination_id?: string | undefined;
                groups?: {
                    id?: string | undefined;
                    selected_option_id?: string | undefined;
                }[] | undefined;
            }[] | undefined;
        } | undefined;
        payment?: {
            instruments?: {
                id: string;
                handler_id: string;
                type: string;
                selected?: boolean | undefined;
                billing_address?: {
                    address_country?: string | undefined;
                    address_region?: string | undefined;
                    postal_code?: string | undefined;
                    first_name?: string | undefined;
                    last_name?: string | undefined;
                    street_address?: string | undefined;
                    extended_address?: string | undefined;
                    address_locality?: string | undefined;
                    phone_number?: string | undefined;
                } | undefined;
                display?: {
                    brand?: string | undefined;
                    last_digits?: string | undefined;
                    expiry_month?: number | undefined;
                    expiry_year?: number | undefined;
                    description?: string | undefined;
                } | undefined;
                credential?: {
                    type: string;
                    token?: string | undefined;
                } | undefined;
            }[] | undefined;
        } | undefined;
        line_items?: {
            id?: string | undefined;
            item: {
                id: string;
                quantity_unit?: {
                    unit: string;
                    scale?: number | undefined;
                } | undefined;
            };
            quantity: number;
        }[] | undefined;
        cart_id?: string | undefined;
    };
    getCheckout: {
        id: string;
    };
    updateCheckout: {
        line_items: {
            id?: string | undefined;
            item: {
                id: string;
                quantity_unit?: {
                    unit: string;
                    scale?: number | undefined;
                } | undefined;
            };
            quantity: number;
        }[];
        buyer?: {
            first_name?: string | undefined;
            last_name?: string | undefined;
            email?: string | undefined;
            phone_number?: string | undefined;
            consent?: {
                [x: string]: {
                    granted: boolean;
                    source: "business" | "platform";
                    segments?: {
                        [x: string]: {
                            granted: boolean;
                            source: "business" | "platform";
                        };
                    } | undefined;
                };
            } | undefined;
        } | undefined;
        context?: {
            address_country?: string | undefined;
            address_region?: string | undefined;
            postal_code?: string | undefined;
            intent?: string | undefined;
            language?: string | undefined;
            currency?: string | undefined;
            eligibility?: string[] | undefined;
        } | undefined;
        attribution?: {
            [x: string]: string;
        } | undefined;
        discounts?: {
            codes?: string[] | undefined;
        } | undefined;
        fulfillment?: {
            methods?: {
                id?: string | undefined;
                type?: string | undefined;
                line_item_ids?: string[] | undefined;
                destinations?: {
                    address_country?: string | undefined;
                    address_region?: string | undefined;
                    postal_code?: string | undefined;
                    first_name?: string | undefined;
                    last_name?: string | undefined;
                    street_address?: string | undefined;
                    extended_address?: string | undefined;
                    address_locality?: string | undefined;
                    phone_number?: string | undefined;
                    id?: string | undefined;
                    type?: string | undefined;
                }[] | undefined;
                selected_destination_id?: string | undefined;
                groups?: {
                    id?: string | undefined;
                    selected_option_id?: string | undefined;
                }[] | undefined;
            }[] | undefined;
        } | undefined;
        payment?: {
            instruments?: {
                id: string;
                handler_id: string;
                type: string;
                selected?: boolean | undefined;
                billing_address?: {
                    address_country?: string | undefined;
                    address_region?: string | undefined;
                    postal_code?: string | undefined;
                    first_name?: string | undefined;
                    last_name?: string | undefined;
                    street_address?: string | undefined;
                    extended_address?: string | undefined;
                    address_locality?: string | undefined;
                    phone_number?: string | undefined;
                } | undefined;
                display?: {
                    brand?: string | undefined;
                    last_digits?: string | undefined;
                    expiry_month?: number | undefined;
                    expiry_year?: number | undefined;
                    description?: string | undefined;
                } | undefined;
                credential?: {
                    type: string;
                    token?: string | undefined;
                } | undefined;
            }[] | undefined;
        } | undefined;
        id: string;
    };
    completeCheckout: {
        id: string;
        payment?: {
            instruments?: {
                id: string;
                handler_id: string;
                type: string;
                selected?: boolean | undefined;
                billing_address?: {
                    address_country?: string | undefined;
                    address_region?: string | undefined;
                    postal_code?: string | undefined;
                    first_name?: string | undefined;
                    last_name?: string | undefined;
                    street_address?: string | undefined;
                    extended_address?: string | undefined;
                    address_locality?: string | undefined;
                    phone_number?: string | undefined;
                } | undefined;
                display?: {
                    brand?: string | undefined;
                    last_digits?: string | undefined;
                    expiry_month?: number | undefined;
                    expiry_year?: number | undefined;
                    description?: string | undefined;
                } | undefined;
                credential?: {
                    type: string;
                    token?: string | undefined;
                } | undefined;
            }[] | undefined;
        } | undefined;
        buyer?: {
            first_name?: string | undefined;
            last_name?: string | undefined;
            email?: string | undefined;
            phone_number?: string | undefined;
            consent?: {
                [x: string]: {
                    granted: boolean;
                    source: "business" | "platform";
                    segments?: {
                        [x: string]: {
                            granted: boolean;
                            source: "business" | "platform";
                        };
                    } | undefined;
                };
            } | undefined;
        } | undefined;
        attribution?: {
            [x: string]: string;
        } | undefined;
        ap2?: {
            checkout_mandate?: string | undefined;
        } | undefined;
    };
    cancelCheckout: {
        id: string;
    };
    watchCheckout: {
        id: string;
    };
    getOrder: {
        id: string;
    };
    cancelOrder: {
        id: string;
        reason?: string | undefined;
    };
    watchOrder: {
        id: string;
    };
};
export type Message = {
    type: "error" | "info" | "warning";
    code?: string | undefined;
    content: string;
    path?: string | undefined;
    severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
    url?: string | undefined;
};
export type Order = {
    id: string;
    label?: string | undefined;
    checkout_id: string;
    permalink_url: string;
    currency: string;
    totals: {
        type: string;
        display_text?: string | undefined;
        amount: number;
    }[];
    fulfillment: {
        expectations?: {
            id: string;
            line_items: {
                id: string;
                quantity: number;
            }[];
            method_type: string;
            destination: {
                address_country?: string | undefined;
                address_region?: string | undefined;
                postal_code?: string | undefined;
                first_name?: string | undefined;
                last_name?: string | undefined;
                street_address?: string | undefined;
                extended_address?: string | undefined;
                address_locality?: string | undefined;
                phone_number?: string | undefined;
            };
            description?: string | undefined;
        }[] | undefined;
        events?: {
            id: string;
            occurred_at: string;
            type: string;
            line_items: {
                id: string;
                quantity: number;
            }[];
            carrier?: string | undefined;
            tracking_number?: string | undefined;
            tracking_url?: string | undefined;
            description?: string | undefined;
        }[] | undefined;
    };
    adjustments?: {
        id: string;
        type: string;
        occurred_at: string;
        status: "completed" | "failed" | "pending";
        line_items?: {
            id: string;
            quantity: number;
        }[] | undefined;
        totals?: {
            type: string;
            display_text?: string | undefined;
            amount: number;
        }[] | undefined;
        description?: string | undefined;
    }[] | undefined;
    attribution?: {
        [x: string]: string;
    } | undefined;
    ucp: {
        version: string;
        status?: "error" | "success" | undefined;
        services?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                transport: "a2a" | "embedded" | "mcp" | "rest";
                endpoint?: string | undefined;
            }[];
        } | undefined;
        capabilities?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                extends?: string | string[] | undefined;
            }[];
        } | undefined;
        payment_handlers?: {
            [x: string]: {
                version: string;
                spec?: string | undefined;
                schema?: string | undefined;
                config?: {
                    [x: string]: unknown;
                } | undefined;
                id: string;
                available_instruments?: {
                    type: string;
                }[] | undefined;
            }[];
        } | undefined;
    };
    line_items: {
        id: string;
        item: {
            id: string;
            title: string;
            price: number;
            image_url?: string | undefined;
        };
        quantity: {
            original?: number | undefined;
            total: number;
            fulfilled: number;
        };
        totals: {
            type: string;
            display_text?: string | undefined;
            amount: number;
        }[];
        status: "fulfilled" | "partial" | "processing" | "removed";
    }[];
    messages?: {
        type: "error" | "info" | "warning";
        code?: string | undefined;
        content: string;
        path?: string | undefined;
        severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
        url?: string | undefined;
    }[] | undefined;
};
export type Product = {
    id: string;
    handle?: string | undefined;
    title: string;
    description: {
        plain?: string | undefined;
        html?: string | undefined;
        markdown?: string | undefined;
    };
    url?: string | undefined;
    categories?: {
        value: string;
        taxonomy?: string | undefined;
    }[] | undefined;
    price_range: {
        min: {
            amount: number;
            currency: string;
        };
        max: {
            amount: number;
            currency: string;
        };
    };
    media?: {
        type: string;
        url: string;
        alt_text?: string | undefined;
    }[] | undefined;
    options?: {
        name: string;
        values: {
            label: string;
            available?: boolean | undefined;
            exists?: boolean | undefined;
        }[];
    }[] | undefined;
    selected?: {
        name: string;
        label: string;
    }[] | undefined;
    variants: {
        id: string;
        sku?: string | undefined;
        barcodes?: {
            type: string;
            value: string;
        }[] | undefined;
        title: string;
        description: {
            plain?: string | undefined;
            html?: string | undefined;
            markdown?: string | undefined;
        };
        price: {
            amount: number;
            currency: string;
        };
        list_price?: {
            amount: number;
            currency: string;
        } | undefined;
        availability?: {
            available?: boolean | undefined;
            status?: string | undefined;
        } | undefined;
        options?: {
            name: string;
            label: string;
        }[] | undefined;
        media?: {
            type: string;
            url: string;
            alt_text?: string | undefined;
        }[] | undefined;
        inputs?: {
            id: string;
            match?: string | undefined;
        }[] | undefined;
    }[];
    tags?: string[] | undefined;
};
export type ProtocolError = {
    path?: string | undefined;
    reason?: string | undefined;
    retry_after?: number | undefined;
    code: string;
    content: string;
    continue_url?: string | undefined;
};
export type PublicKey = {
    kid: string;
    kty: string;
    crv?: string | undefined;
    x?: string | undefined;
    y?: string | undefined;
    use?: string | undefined;
    alg?: string | undefined;
    key_ops?: string[] | undefined;
};
export type SigningKey = {
    kid: string;
    kty: string;
    crv?: string | undefined;
    x?: string | undefined;
    y?: string | undefined;
    use?: string | undefined;
    alg?: string | undefined;
    key_ops?: string[] | undefined;
    d: string;
};
export type Variant = {
    id: string;
    sku?: string | undefined;
    barcodes?: {
        type: string;
        value: string;
    }[] | undefined;
    title: string;
    description: {
        plain?: string | undefined;
        html?: string | undefined;
        markdown?: string | undefined;
    };
    price: {
        amount: number;
        currency: string;
    };
    list_price?: {
        amount: number;
        currency: string;
    } | undefined;
    availability?: {
        available?: boolean | undefined;
        status?: string | undefined;
    } | undefined;
    options?: {
        name: string;
        label: string;
    }[] | undefined;
    media?: {
        type: string;
        url: string;
        alt_text?: string | undefined;
    }[] | undefined;
    inputs?: {
        id: string;
        match?: string | undefined;
    }[] | undefined;
};
export type Catalog = {
    getProduct: {
        ucp: {
            version: string;
            status?: "error" | "success" | undefined;
            services?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    transport: "a2a" | "embedded" | "mcp" | "rest";
                    endpoint?: string | undefined;
                }[];
            } | undefined;
            capabilities?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    extends?: string | string[] | undefined;
                }[];
            } | undefined;
            payment_handlers?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    id: string;
                    available_instruments?: {
                        type: string;
                    }[] | undefined;
                }[];
            } | undefined;
        };
        messages?: {
            type: "error" | "info" | "warning";
            code?: string | undefined;
            content: string;
            path?: string | undefined;
            severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
            url?: string | undefined;
        }[] | undefined;
        product: {
            id: string;
            handle?: string | undefined;
            title: string;
            description: {
                plain?: string | undefined;
                html?: string | undefined;
                markdown?: string | undefined;
            };
            url?: string | undefined;
            categories?: {
                value: string;
                taxonomy?: string | undefined;
            }[] | undefined;
            price_range: {
                min: {
                    amount: number;
                    currency: string;
                };
                max: {
                    amount: number;
                    currency: string;
                };
            };
            media?: {
                type: string;
                url: string;
                alt_text?: string | undefined;
            }[] | undefined;
            options?: {
                name: string;
                values: {
                    label: string;
                    available?: boolean | undefined;
                    exists?: boolean | undefined;
                }[];
            }[] | undefined;
            selected?: {
                name: string;
                label: string;
            }[] | undefined;
            variants: {
                id: string;
                sku?: string | undefined;
                barcodes?: {
                    type: string;
                    value: string;
                }[] | undefined;
                title: string;
                description: {
                    plain?: string | undefined;
                    html?: string | undefined;
                    markdown?: string | undefined;
                };
                price: {
                    amount: number;
                    currency: string;
                };
                list_price?: {
                    amount: number;
                    currency: string;
                } | undefined;
                availability?: {
                    available?: boolean | undefined;
                    status?: string | undefined;
                } | undefined;
                options?: {
                    name: string;
                    label: string;
                }[] | undefined;
                media?: {
                    type: string;
                    url: string;
                    alt_text?: string | undefined;
                }[] | undefined;
                inputs?: {
                    id: string;
                    match?: string | undefined;
                }[] | undefined;
            }[];
            tags?: string[] | undefined;
        };
    };
    lookupCatalog: {
        ucp: {
            version: string;
            status?: "error" | "success" | undefined;
            services?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    transport: "a2a" | "embedded" | "mcp" | "rest";
                    endpoint?: string | undefined;
                }[];
            } | undefined;
            capabilities?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    extends?: string | string[] | undefined;
                }[];
            } | undefined;
            payment_handlers?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    id: string;
                    available_instruments?: {
                        type: string;
                    }[] | undefined;
                }[];
            } | undefined;
        };
        messages?: {
            type: "error" | "info" | "warning";
            code?: string | undefined;
            content: string;
            path?: string | undefined;
            severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
            url?: string | undefined;
        }[] | undefined;
        products: {
            id: string;
            handle?: string | undefined;
            title: string;
            description: {
                plain?: string | undefined;
                html?: string | undefined;
                markdown?: string | undefined;
            };
            url?: string | undefined;
            categories?: {
                value: string;
                taxonomy?: string | undefined;
            }[] | undefined;
            price_range: {
                min: {
                    amount: number;
                    currency: string;
                };
                max: {
                    amount: number;
                    currency: string;
                };
            };
            media?: {
                type: string;
                url: string;
                alt_text?: string | undefined;
            }[] | undefined;
            options?: {
                name: string;
                values: {
                    label: string;
                    available?: boolean | undefined;
                    exists?: boolean | undefined;
                }[];
            }[] | undefined;
            selected?: {
                name: string;
                label: string;
            }[] | undefined;
            variants: {
                id: string;
                sku?: string | undefined;
                barcodes?: {
                    type: string;
                    value: string;
                }[] | undefined;
                title: string;
                description: {
                    plain?: string | undefined;
                    html?: string | undefined;
                    markdown?: string | undefined;
                };
                price: {
                    amount: number;
                    currency: string;
                };
                list_price?: {
                    amount: number;
                    currency: string;
                } | undefined;
                availability?: {
                    available?: boolean | undefined;
                    status?: string | undefined;
                } | undefined;
                options?: {
                    name: string;
                    label: string;
                }[] | undefined;
                media?: {
                    type: string;
                    url: string;
                    alt_text?: string | undefined;
                }[] | undefined;
                inputs?: {
                    id: string;
                    match?: string | undefined;
                }[] | undefined;
            }[];
            tags?: string[] | undefined;
        }[];
    };
    searchCatalog: {
        ucp: {
            version: string;
            status?: "error" | "success" | undefined;
            services?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    transport: "a2a" | "embedded" | "mcp" | "rest";
                    endpoint?: string | undefined;
                }[];
            } | undefined;
            capabilities?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    extends?: string | string[] | undefined;
                }[];
            } | undefined;
            payment_handlers?: {
                [x: string]: {
                    version: string;
                    spec?: string | undefined;
                    schema?: string | undefined;
                    config?: {
                        [x: string]: unknown;
                    } | undefined;
                    id: string;
                    available_instruments?: {
                        type: string;
                    }[] | undefined;
                }[];
            } | undefined;
        };
        messages?: {
            type: "error" | "info" | "warning";
            code?: string | undefined;
            content: string;
            path?: string | undefined;
            severity?: "recoverable" | "requires_buyer_input" | "requires_buyer_review" | "unrecoverable" | undefined;
            url?: string | undefined;
        }[] | undefined;
        products: {
            id: string;
            handle?: string | undefined;
            title: string;
            description: {
                plain?: string | undefined;
                html?: string | undefined;
                markdown?: string | undefined;
            };
            url?: string | undefined;
            categories?: {
                value: string;
                taxonomy?: string | undefined;
            }[] | undefined;
            price_range: {
                min: {
                    amount: number;
                    currency: string;
                };
                max: {
                    amount: number;
                    currency: string;
                };
            };
            media?: {
                type: string;
                url: string;
                alt_text?: string | undefined;
            }[] | undefined;
            options?: {
                name: string;
                values: {
                    label: string;
                    available?: boolean | undefined;
                    exists?: boolean | undefined;
                }[];
            }[] | undefined;
            selected?: {
                name: string;
                label: string;
            }[] | undefined;
            variants: {
                id: string;
                sku?: string | undefined;
                barcodes?: {
                    type: string;
                    value: string;
                }[] | undefined;
                title: string;
                description: {
                    plain?: string | undefined;
                    html?: string | undefined;
                    markdown?: string | undefined;
                };
                price: {
                    amount: number;
                    currency: string;
                };
                list_price?: {
                    amount: number;
                    currency: string;
                } | undefined;
                availability?: {
                    available?: boolean | undefined;
                    status?: string | undefined;
                } | undefined;
                options?: {
                    name: string;
                    label: string;
                }[] | undefined;
                media?: {
                    type: string;
                    url: string;
                    alt_text?: string | undefined;
                }[] | undefined;
                inputs?: {
                    id: string;
                    match?: string | undefined;
                }[] | undefined;
            }[];
            tags?: string[] | undefined;
        }[];
        pagination?: {
            has_next_page: boolean;
            cursor?: string | undefined;
        } | undefined;
    };
};
export type StoreErrorCodes = {
    algorithm_unsupported: true;
    conflict: true;
    connection_failed: true;
    digest_mismatch: true;
    idempotency_conflict: true;
    internal_error: true;
    invalid_profile_url: true;
    invalid_request: true;
    key_not_found: true;
    method_not_allowed: true;
    not_found: true;
    payload_too_large: true;
    profile_malformed: true;
    profile_not_trusted: true;
    profile_unreachable: true;
    rate_limited: true;
    refused: true;
    request_too_large: true;
    signature_invalid: true;
    signature_missing: true;
    timeout: true;
    unauthorized: true;
    unavailable: true;
    unexpected_reply: true;
    version_unsupported: true;
};
export type VerificationCodes = {
    agent_missing_key: true;
    algorithm_unsupported: true;
    conflict: true;
    digest_mismatch: true;
    idempotency_conflict: true;
    internal_error: true;
    invalid_profile_url: true;
    invalid_request: true;
    key_not_found: true;
    mandate_expired: true;
    mandate_invalid_signature: true;
    mandate_scope_mismatch: true;
    merchant_authorization_invalid: true;
    merchant_authorization_missing: true;
    method_not_allowed: true;
    not_found: true;
    payload_too_large: true;
    profile_malformed: true;
    profile_not_trusted: true;
    profile_unreachable: true;
    rate_limited: true;
    request_too_large: true;
    signature_invalid: true;
    signature_missing: true;
    unauthorized: true;
    unavailable: true;
    version_unsupported: true;
};
