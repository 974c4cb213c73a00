using System.Runtime.InteropServices;
using System.Text;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>Writes what a reader needs to join the trees of two processes. See <see cref="LinkKind"/>.</summary>
internal static class LinkRecords
{
    public static void Write(LinkKind kind, Place node, uint key, uint trace = 0)
    {
        if (node.Tree is not { } tree || ThreadRecorder.Current is not { } thread)
            return;

        var payload = MemoryMarshal.AsBytes(stackalloc uint[] { key, trace });
        thread.Buffer.WriteEnd(RecordKind.Link, tree.Id, node.Parent, (long)kind, setsClock: true, payload);
    }

    /// <summary>Secrets are left out, since a short one could be found from its hash.</summary>
    public static uint KeyOf(string method, string? host, string? target)
    {
        var text = $"{method} http://{host}{target}";
        var kept = new StringBuilder(text);
        foreach (var secret in Enumerable.Reverse(TextMasking.Shapes(text) ?? []))
            kept.Remove(secret.Start, Math.Min(secret.End, kept.Length) - secret.Start);
        return HashOf(kept.ToString());
    }

    public static uint HashOf(string? text) =>
        string.IsNullOrEmpty(text) ? 0 : Checksum.Of(MemoryMarshal.AsBytes(text.AsSpan()));
}
