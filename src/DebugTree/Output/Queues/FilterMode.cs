namespace DebugTree.Output;

/// <summary>How <see cref="StreamOptions.Keep"/> applies to an item that is added to a queue.</summary>
internal enum FilterMode
{
    /// <summary>Finished trees, each of which is kept or dropped whole.</summary>
    WholeTree,

    /// <summary>A part of a root that was overdue. <see cref="JobFilter"/> filters its finished children.</summary>
    PartialTree,

    /// <summary>A live line, or what a stream must have after a signal or a change of mode.</summary>
    Unfiltered,

    /// <summary>A stream's last item. Even a full queue takes it, and a drain follows.</summary>
    Final,
}
