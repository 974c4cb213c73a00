namespace DebugTree.Files;

/// <summary>What the text that is about to be appended will follow.</summary>
internal enum FileEnd
{
    /// <summary>The file is new or was emptied.</summary>
    Nothing,

    OwnText,

    /// <summary>Another stream's, process's or run's text, or a write that failed. It may be cut off in the middle of a line.</summary>
    OtherText,
}
