using System.Text.Json;

namespace DebugTree.Tests;

/// <summary>What container runtimes and the journal make of a program's lines, by their documented formats.</summary>
internal static class Wrappings
{
    private static readonly Dictionary<string, Func<string, DateTime, int, IEnumerable<string>>> Wrappers = new()
    {
        ["docker"] = (line, time, length) => Pieces(line + "\n", length).Select(piece => JsonSerializer.Serialize(new { log = piece, stream = "stdout", time = Nano(time) })),
        ["containerd"] = (line, time, length) => Pieces(line, length).Select((piece, i) => $"{Nano(time)} stdout {((i + 1) * length < line.Length ? 'P' : 'F')} {piece}"),
        ["compose"] = (line, _, _) => [$"\e[36mshop-1  |\e[0m {line}"],
        ["compose-times"] = (line, time, _) => [$"shop    | {Nano(time)} {line}"],
        ["kubectl"] = (line, time, _) => [$"[pod/shop-7d9f/app] {Nano(time)} {line}"],
        ["journal"] = (line, time, _) => [$"{time:MMM dd HH:mm:ss} web01 dotnet[812]: {line}"],
        ["journal-iso"] = (line, time, _) => [$"{time:s}+0000 web01 dotnet[812]: {line}"],
        ["journal-json"] = (line, time, _) => [JsonSerializer.Serialize(new { MESSAGE = line, PRIORITY = "6", _PID = "812", __REALTIME_TIMESTAMP = $"{(time - DateTime.UnixEpoch).Ticks / 10}" })],
    };

    public static IEnumerable<string> Names => Wrappers.Keys;

    /// <summary>With pieces far shorter than the runtimes' 16 KiB, so that most lines are split.</summary>
    public static string Wrap(string wrapping, string log) =>
        string.Concat(Wrap(wrapping, log.TrimEnd('\n').Split('\n'), pieceLength: 150).Select(line => line + "\n"));

    public static IEnumerable<string> Wrap(string wrapping, IEnumerable<string> lines, int pieceLength) =>
        lines.SelectMany((line, i) => Wrappers[wrapping](line, new DateTime(2030, 1, 31).AddMilliseconds(i), pieceLength));

    private static string Nano(DateTime time) => $"{time:yyyy-MM-ddTHH:mm:ss.fffffff}00Z";

    private static IEnumerable<string> Pieces(string line, int length) => line.Chunk(length).Select(piece => new string(piece)).DefaultIfEmpty("");
}
