namespace DebugTree.Output;

/// <summary>On what terms a queue takes a delivery.</summary>
internal enum Admission
{
    /// <summary>Finished trees, which <see cref="StreamOptions.Keep"/> may turn down.</summary>
    IfKept,

    /// <summary>A part of a root that is or was unfinished. <see cref="JobFilter"/> judges what is finished in it.</summary>
    Part,

    /// <summary>A live line, or what a stream must have after a signal or a change of mode.</summary>
    Unjudged,

    /// <summary>The last that a stream gets. It is taken even by a full queue, and a drain follows.</summary>
    Last,
}
