using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>A method, as its process's table describes it.</summary>
internal sealed class RecordedMethod(string name, string[] parameters, SourceLocation? source, MethodRole role)
{
    public static RecordedMethod Unknown { get; } = new("(unknown method)", [], null, MethodRole.None);

    public string Name => name;

    public string[] Parameters => parameters;

    /// <summary>The text that goes before each argument.</summary>
    public string[] Headings =>
        field ??= [.. parameters.Select(static (each, i) => i == 0 ? $"{each}: " : $", {each}: ")];

    public SourceLocation? Source => source;

    public MethodRole Role => role;

    public static RecordedMethod Read(ref ByteReader entry)
    {
        var name = entry.ReadString();
        var parameters = entry.ReadString().Split(',', StringSplitOptions.RemoveEmptyEntries);
        var file = entry.ReadString();
        var line = entry.ReadCount();
        var source = file.Length == 0 ? null : new SourceLocation(file, line);
        return new RecordedMethod(name, parameters, source, (MethodRole)entry.ReadCount());
    }
}

/// <summary>A text from a process's table.</summary>
internal sealed class RecordedName(string text)
{
    public static RecordedName Unknown { get; } = new("?");

    public string Text => text;

    /// <summary>For an object, its type and then its members.</summary>
    public string[] Parts => field ??= text.Split('\0');
}
