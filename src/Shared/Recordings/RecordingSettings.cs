namespace DebugTree.Run;

/// <summary>What the command has decided about a recording. It is written once, before any process starts.</summary>
internal sealed record RecordingSettings
{
    /// <summary>Raise it with any change to the files in this folder.</summary>
    public const int Version = 7;

    private const string Marker = "debugtree recording";

    public string WorkingFolder { get; init; } = "";

    /// <summary>The command line, with its secrets masked.</summary>
    public string Command { get; init; } = "";

    /// <summary>What turns a time of <see cref="RecordingClock"/> into UTC ticks.</summary>
    public long ClockOffset { get; init; }

    /// <summary>For each method in one top-level tree; 0 for no limit.</summary>
    public int MaxRecordedCalls { get; init; }

    /// <inheritdoc cref="MaxRecordedCalls"/>
    public int MaxListedCalls { get; init; }

    /// <summary>The same for a test. It is 0 only if <see cref="MaxRecordedCalls"/> is.</summary>
    public int MaxRecordedCallsOfTest { get; init; }

    public long MaxBytes { get; init; }

    /// <summary>Whether only what is inside a method that matches <c>--start-at</c> is recorded.</summary>
    public bool NeedsStart { get; init; }

    /// <summary>Whether methods mark what each test covers, for <c>debugtree why</c>.</summary>
    public bool Covers { get; init; }

    public bool Masks { get; init; }

    /// <summary>Names to mask beyond the usual ones.</summary>
    public string[] MaskedNames { get; init; } = [];

    /// <exception cref="InvalidDataException">It is damaged, or of another version.</exception>
    public static RecordingSettings Read(string folder)
    {
        var bytes = File.ReadAllBytes(Path.Combine(folder, RecordingFiles.Settings));
        var isWhole = bytes.Length > sizeof(uint)
            && Checksum.Of(bytes.AsSpan(sizeof(uint))) == BitConverter.ToUInt32(bytes);
        using var reader = new BinaryReader(new MemoryStream(isWhole ? bytes[sizeof(uint)..] : []));
        if (!isWhole || reader.ReadString() != Marker)
            throw new InvalidDataException("The recording's settings are damaged, so it cannot be read.");
        if (reader.ReadInt32() != Version)
        {
            throw new InvalidDataException(
                "Another version of debugtree made this recording, and its format differs. Run the program again.");
        }

        return new RecordingSettings
        {
            WorkingFolder = reader.ReadString(),
            Command = reader.ReadString(),
            ClockOffset = reader.ReadInt64(),
            MaxRecordedCalls = reader.ReadInt32(),
            MaxListedCalls = reader.ReadInt32(),
            MaxRecordedCallsOfTest = reader.ReadInt32(),
            MaxBytes = reader.ReadInt64(),
            NeedsStart = reader.ReadBoolean(),
            Covers = reader.ReadBoolean(),
            Masks = reader.ReadBoolean(),
            MaskedNames = reader.ReadString().Split('\0', StringSplitOptions.RemoveEmptyEntries),
        };
    }

    /// <param name="version">Other than the current one only in tests.</param>
    public void Write(string folder, int version = Version)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(Marker);
        writer.Write(version);
        writer.Write(WorkingFolder);
        writer.Write(Command);
        writer.Write(ClockOffset);
        writer.Write(MaxRecordedCalls);
        writer.Write(MaxListedCalls);
        writer.Write(MaxRecordedCallsOfTest);
        writer.Write(MaxBytes);
        writer.Write(NeedsStart);
        writer.Write(Covers);
        writer.Write(Masks);
        writer.Write(string.Join('\0', MaskedNames));

        using var file = RecordingFiles.Create(Path.Combine(folder, RecordingFiles.Settings));
        file.Write(BitConverter.GetBytes(Checksum.Of(content.ToArray())));
        file.Write(content.ToArray());
    }
}
