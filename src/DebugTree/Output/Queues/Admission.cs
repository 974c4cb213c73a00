namespace DebugTree.Output;

/// <summary>On what terms a queue takes a delivery.</summary>
internal enum Admission
{
    /// <summary>Finished trees, which <see cref="StreamOptions.Keep"/> may turn down.</summary>
    IfKept,

    /// <summary>A live line, or a tree that no predicate can judge, since it is or was unfinished.</summary>
    Unjudged,

    /// <summary>The last that a stream gets. It is taken even by a full queue, and a drain follows.</summary>
    Last,
}
