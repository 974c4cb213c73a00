namespace DebugTree.Files;

/// <summary>What the text that is about to be appended will follow.</summary>
internal enum FileEnd
{
    /// <summary>The file is new or was emptied.</summary>
    Nothing,

    OwnText,

    /// <summary>Another stream's or process's text, or a failed write. It may end in mid-line.</summary>
    OtherText,
}
