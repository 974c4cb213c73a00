using System.Globalization;
using System.Runtime.InteropServices;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>A test with its arguments, as another process can recognise it.</summary>
/// <param name="Name">Its method, with its namespace. Empty for set-up that has failed.</param>
/// <param name="Key">A hash of that and of its masked arguments.</param>
/// <param name="Label">Its name in an answer, should its tree be gone.</param>
internal sealed record TestCase(string Name, string Key, string Label)
{
    /// <summary>Null unless this is the second run.</summary>
    public static string[]? KeysToRun { get; } =
        Environment.GetEnvironmentVariable(RunProtocol.TestsVariable)?.Split(' ');

    public bool IsToRun => KeysToRun?.Contains(Key) != false;

    public static TestCase Of(string name, object?[] arguments)
    {
        var texts = arguments.Select(static each => ValueText.Of(each, FormatMode.Traced));
        var text = string.Join(',', texts.Prepend(name));
        var key = Checksum.Of(MemoryMarshal.AsBytes(text.AsSpan())).ToString("x", CultureInfo.InvariantCulture);
        return new TestCase(name, key, string.Join('.', name.Split('.').TakeLast(2)));
    }

    public static TestCase NoTest(string method) => new("", "", method);
}
