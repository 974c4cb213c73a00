namespace DebugTree.Logs;

/// <summary>A line as its program wrote it, with the metadata of its container or journal record.</summary>
/// <param name="Number">Its number in the file, from 1.</param>
internal record struct LogLine(string Text, long Number)
{
    /// <summary>The container or process that wrote it, in a file that mixes several. Otherwise empty.</summary>
    public string Producer { get; set; } = "";

    /// <summary>When a container runtime or the journal collected it.</summary>
    public DateTimeOffset? CollectedAt { get; set; }

    /// <summary>Whether it is an entry of the journal, and so an event even if it is in no dialect.</summary>
    public bool IsFromJournal { get; set; }

    /// <summary>Whether journalctl left its text out, so that it has only a stand-in.</summary>
    public bool IsMessageOmitted { get; set; }

    /// <summary>The level that the journal has for it.</summary>
    public TreeLevel? JournalLevel { get; set; }
}
