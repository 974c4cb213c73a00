namespace DebugTree.Values;

/// <summary>How a type's values are written.</summary>
internal enum ValueKind
{
    /// <summary>By its ToString or, where that may not run, by its fields.</summary>
    Object,

    /// <summary>A number, a time or the like, whose text takes none of the user's code.</summary>
    Scalar,

    /// <summary>A record whose text the compiler wrote.</summary>
    Record,

    Anonymous,
    Tuple,

    /// <summary>A <see cref="KeyValuePair{TKey, TValue}"/>.</summary>
    Pair,

    /// <summary>A task or a lazy value.</summary>
    Deferred,

    /// <summary>Items that are stored, so that going through them changes nothing.</summary>
    Collection,

    /// <summary>The same, with keys.</summary>
    Dictionary,

    /// <summary>A query, an iterator or any other sequence that is not known to be stored.</summary>
    Sequence,

    /// <summary>Its ToString gives JSON, which may have secret keys.</summary>
    Json,

    /// <summary>Its ToString gives HTTP headers, a line each.</summary>
    Headers,
}
