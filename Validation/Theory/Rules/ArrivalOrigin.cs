namespace Sojourn.Validation;

/// <summary>Where a queue's arrivals come from.</summary>
internal enum ArrivalOrigin
{
    /// <summary>Straight from their classes, with those classes' batches, sources and schedules.</summary>
    Outside,

    /// <summary>
    /// From product-form stations that this one does not feed, whose departures are Poisson (Burke, Kelly).
    /// </summary>
    Poisson,

    /// <summary>
    /// From within a product-form network. They are not Poisson, but they find the station as if they were.
    /// </summary>
    ProductForm,

    /// <summary>Nothing is known of them but their rate.</summary>
    Unknown,
}
