"""Contains all the data models used in inputs/outputs"""

from .adjustment import Adjustment
from .adjustment_status import AdjustmentStatus
from .allocation import Allocation
from .allocation_method import AllocationMethod
from .amenities import Amenities
from .amenity import Amenity
from .answer import Answer
from .ap_2_authorization import Ap2Authorization
from .ap_2_mandate import Ap2Mandate
from .applied_discount import AppliedDiscount
from .ask_request import AskRequest
from .ask_response import AskResponse
from .attribution import Attribution
from .availability import Availability
from .available_instrument import AvailableInstrument
from .available_method import AvailableMethod
from .barcode import Barcode
from .business_profile import BusinessProfile
from .business_terms import BusinessTerms
from .buyer import Buyer
from .buyer_input import BuyerInput
from .buyer_orders import BuyerOrders
from .capabilities import Capabilities
from .capability import Capability
from .cart import Cart
from .cart_create_request import CartCreateRequest
from .cart_update_request import CartUpdateRequest
from .category import Category
from .checkout import Checkout
from .checkout_complete_request import CheckoutCompleteRequest
from .checkout_create_request import CheckoutCreateRequest
from .checkout_status import CheckoutStatus
from .checkout_update_request import CheckoutUpdateRequest
from .config import Config
from .consent import Consent
from .consent_choice import ConsentChoice
from .consent_choices import ConsentChoices
from .consent_purpose import ConsentPurpose
from .consent_segment import ConsentSegment
from .consent_segments import ConsentSegments
from .consent_source import ConsentSource
from .context import Context
from .conversation import Conversation
from .credential import Credential
from .description import Description
from .destination import Destination
from .destination_input import DestinationInput
from .discounts import Discounts
from .discounts_input import DiscountsInput
from .distance import Distance
from .envelope import Envelope
from .error_response import ErrorResponse
from .expectation import Expectation
from .filters import Filters
from .fulfillment import Fulfillment
from .fulfillment_event import FulfillmentEvent
from .fulfillment_group import FulfillmentGroup
from .fulfillment_group_input import FulfillmentGroupInput
from .fulfillment_input import FulfillmentInput
from .fulfillment_method import FulfillmentMethod
from .fulfillment_method_input import FulfillmentMethodInput
from .fulfillment_option import FulfillmentOption
from .geo import Geo
from .hours_filter import HoursFilter
from .input_match import InputMatch
from .instrument_display import InstrumentDisplay
from .item import Item
from .item_reference import ItemReference
from .line_item import LineItem
from .line_item_input import LineItemInput
from .line_quantity import LineQuantity
from .link import Link
from .locality import Locality
from .location import Location
from .location_filters import LocationFilters
from .location_lookup_request import LocationLookupRequest
from .location_match import LocationMatch
from .location_search_request import LocationSearchRequest
from .locations_response import LocationsResponse
from .lookup_request import LookupRequest
from .lookup_response import LookupResponse
from .media import Media
from .message import Message
from .message_type import MessageType
from .option_value import OptionValue
from .order import Order
from .order_cancel_request import OrderCancelRequest
from .order_confirmation import OrderConfirmation
from .order_fulfillment import OrderFulfillment
from .order_line_item import OrderLineItem
from .order_line_status import OrderLineStatus
from .order_quantity import OrderQuantity
from .order_summary import OrderSummary
from .page import Page
from .page_request import PageRequest
from .payment import Payment
from .payment_handler import PaymentHandler
from .payment_handlers import PaymentHandlers
from .payment_input import PaymentInput
from .payment_instrument import PaymentInstrument
from .payment_instrument_input import PaymentInstrumentInput
from .policy import Policy
from .postal_address import PostalAddress
from .price import Price
from .price_filter import PriceFilter
from .price_range import PriceRange
from .product import Product
from .product_option import ProductOption
from .product_request import ProductRequest
from .product_response import ProductResponse
from .protocol_error import ProtocolError
from .public_key import PublicKey
from .quantity_unit import QuantityUnit
from .reply_status import ReplyStatus
from .search_order import SearchOrder
from .search_request import SearchRequest
from .search_response import SearchResponse
from .segment_choice import SegmentChoice
from .segment_choices import SegmentChoices
from .selected_option import SelectedOption
from .service import Service
from .service_target import ServiceTarget
from .services import Services
from .severity import Severity
from .special_hours import SpecialHours
from .stream_end import StreamEnd
from .supported_versions import SupportedVersions
from .total import Total
from .transport import Transport
from .variant import Variant
from .weekday import Weekday
from .weekly_hours import WeeklyHours

__all__ = (
    "Adjustment",
    "AdjustmentStatus",
    "Allocation",
    "AllocationMethod",
    "Amenities",
    "Amenity",
    "Answer",
    "Ap2Authorization",
    "Ap2Mandate",
    "AppliedDiscount",
    "AskRequest",
    "AskResponse",
    "Attribution",
    "Availability",
    "AvailableInstrument",
    "AvailableMethod",
    "Barcode",
    "BusinessProfile",
    "BusinessTerms",
    "Buyer",
    "BuyerInput",
    "BuyerOrders",
    "Capabilities",
    "Capability",
    "Cart",
    "CartCreateRequest",
    "CartUpdateRequest",
    "Category",
    "Checkout",
    "CheckoutCompleteRequest",
    "CheckoutCreateRequest",
    "CheckoutStatus",
    "CheckoutUpdateRequest",
    "Config",
    "Consent",
    "ConsentChoice",
    "ConsentChoices",
    "ConsentPurpose",
    "ConsentSegment",
    "ConsentSegments",
    "ConsentSource",
    "Context",
    "Conversation",
    "Credential",
    "Description",
    "Destination",
    "DestinationInput",
    "Discounts",
    "DiscountsInput",
    "Distance",
    "Envelope",
    "ErrorResponse",
    "Expectation",
    "Filters",
    "Fulfillment",
    "FulfillmentEvent",
    "FulfillmentGroup",
    "FulfillmentGroupInput",
    "FulfillmentInput",
    "FulfillmentMethod",
    "FulfillmentMethodInput",
    "FulfillmentOption",
    "Geo",
    "HoursFilter",
    "InputMatch",
    "InstrumentDisplay",
    "Item",
    "ItemReference",
    "LineItem",
    "LineItemInput",
    "LineQuantity",
    "Link",
    "Locality",
    "Location",
    "LocationFilters",
    "LocationLookupRequest",
    "LocationMatch",
    "LocationSearchRequest",
    "LocationsResponse",
    "LookupRequest",
    "LookupResponse",
    "Media",
    "Message",
    "MessageType",
    "OptionValue",
    "Order",
    "OrderCancelRequest",
    "OrderConfirmation",
    "OrderFulfillment",
    "OrderLineItem",
    "OrderLineStatus",
    "OrderQuantity",
    "OrderSummary",
    "Page",
    "PageRequest",
    "Payment",
    "PaymentHandler",
    "PaymentHandlers",
    "PaymentInput",
    "PaymentInstrument",
    "PaymentInstrumentInput",
    "Policy",
    "PostalAddress",
    "Price",
    "PriceFilter",
    "PriceRange",
    "Product",
    "ProductOption",
    "ProductRequest",
    "ProductResponse",
    "ProtocolError",
    "PublicKey",
    "QuantityUnit",
    "ReplyStatus",
    "SearchOrder",
    "SearchRequest",
    "SearchResponse",
    "SegmentChoice",
    "SegmentChoices",
    "SelectedOption",
    "Service",
    "Services",
    "ServiceTarget",
    "Severity",
    "SpecialHours",
    "StreamEnd",
    "SupportedVersions",
    "Total",
    "Transport",
    "Variant",
    "Weekday",
    "WeeklyHours",
)
