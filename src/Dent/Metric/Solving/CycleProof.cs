namespace Dent.Metric.Solving;

/// <summary>What proved the values on a cycle.</summary>
internal enum CycleProof
{
    /// <summary>Nothing: the proposal was rejected.</summary>
    None,

    /// <summary>Enclosures confirmed a proposed bound.</summary>
    Enclosures,

    /// <summary>Exact arithmetic confirmed a proposed bound.</summary>
    Fractions,

    /// <summary>Exact arithmetic raised a proposed upper bound until it held.</summary>
    Repair,

    /// <summary>Exact strategy iteration found that the proposed challenger was the best.</summary>
    ProposedStrategy,

    /// <summary>Exact strategy iteration had to improve the challenger.</summary>
    ImprovedStrategy,
}
