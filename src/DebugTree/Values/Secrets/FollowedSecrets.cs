using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree.Values;

/// <summary>
/// The Value rule: a string that was masked is masked wherever it recurs in its top-level tree. A label is made before
/// its branch exists, so what it masks waits on the thread, and goes to the tree of the next node that the thread
/// records.
/// </summary>
internal static class FollowedSecrets
{
    private const int MaxCount = 16;
    private const int MinLength = 8;
    private const int MaxLength = 16 * 1024;

    [ThreadStatic]
    private static string[]? _unattached;

    /// <summary>False until the first secret is followed, so that a program without any pays one read.</summary>
    public static bool IsInUse { get; private set; }

    /// <summary>Follows a masked string, or the secret strings of a masked object. Never throws.</summary>
    public static void Follow(object? value)
    {
        try
        {
            if (value is string text)
                Follow(text.AsSpan());
            else if (value is not null)
                FollowMembers(value, TypeShape.Of(value));
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
        }
    }

    /// <summary>Follows a secret and those inside it, such as a connection string's password.</summary>
    public static void Follow(ReadOnlySpan<char> secret)
    {
        if (secret.Length is < MinLength or > MaxLength || !Masking.IsEnabled)
            return;

        AddWithVariants(secret);
        foreach (var inner in TextMasking.Shapes(secret) ?? [])
            AddWithVariants(secret.Between(inner.Start, inner.End));
    }

    /// <summary>Moves the thread's newly masked strings to a frame's tree. At the top, they are forgotten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AttachTo(ScopeFrame? frame)
    {
        if (IsInUse)
            Attach(frame);
    }

    /// <summary>Adds the places of the followed secrets that start before <paramref name="end"/>.</summary>
    public static void FindIn(ReadOnlySpan<char> text, int end, SecretScope scope, ref List<SecretRange>? found)
    {
        if (!IsInUse || text.Length < MinLength)
            return;

        Find(text, end, _unattached ?? [], ref found);
        if (scope.Branch is { } branch && Roots.Secrets.TryGetValue(Roots.Of(branch), out var secrets))
            Find(text, end, secrets.Value!, ref found);
    }

    private static void FollowMembers(object owner, TypeShape shape)
    {
        var masking = new MemberMasking(owner, shape, FormatMode.Traced);
        foreach (var member in shape.Stored.Length > 0 ? SmallObjects.DataOf(shape) : SmallObjects.MembersOf(shape))
        {
            if (member.Type == typeof(string) && masking.Hides(member))
                Follow(member.Peek(owner));
        }
    }

    private static void Find(ReadOnlySpan<char> text, int end, string[] secrets, ref List<SecretRange>? found)
    {
        var searched = text.Near(end, MinLength - 1);
        foreach (var secret in secrets)
        {
            if (IsPieceOf(secret, text))
            {
                (found ??= []).Add(new SecretRange(0, text.Length));
                return;
            }

            var opening = secret.AsSpan(0, MinLength);
            for (var at = 0; searched.Slice(at).IndexOf(opening) is >= 0 and var offset;)
            {
                at += offset;
                var length = Math.Min(secret.Length, text.Length - at);

                // Only the start of a long text may have been read, and end inside a longer secret.
                var isLongEnough = length == secret.Length || length >= TextMasking.Lookahead / 2;
                var isMatch = isLongEnough && text.Slice(at, length).SequenceEqual(secret.AsSpan(0, length));
                if (isMatch)
                    (found ??= []).Add(new SecretRange(at, at + length));
                at = Math.Min(searched.Length, at + (isMatch ? length : 1));
            }
        }
    }

    // A connection string or a header line also has parts that are no secret, such as a host's name.
    private static bool IsPieceOf(string secret, ReadOnlySpan<char> text) =>
        text.Length < secret.Length
        && secret.AsSpan().IndexOf(text) >= 0
        && secret.AsSpan().IndexOfAny(' ', ';', ':') < 0
        && !text.IsPlainWord();

    private static void AddWithVariants(ReadOnlySpan<char> secret)
    {
        Add(secret);

        // The password of "user:password", and what the program gets from a URL.
        if (secret.IndexOf(':') is >= 0 and var colon && secret.IndexOfAny(' ', '/', '"') < 0)
            Add(secret.Slice(colon + 1));
        if (secret.IndexOf('%') >= 0)
            Add(Uri.UnescapeDataString(secret.ToString()).AsSpan());
    }

    // A short text or a plain word, such as "postgres", is bound to appear for other reasons.
    private static void Add(ReadOnlySpan<char> secret)
    {
        if (secret.Length < MinLength || secret.IsPlainWord())
            return;

        IsInUse = true;
        _unattached = Latest([secret.ToString()], _unattached ?? []);
    }

    private static void Attach(ScopeFrame? frame)
    {
        if (_unattached is not { } added)
            return;

        _unattached = null;
        if (frame?.Target is not { } branch)
            return;

        var secrets = Roots.Secrets.GetValue(Roots.Of(branch), static _ => new StrongBox<string[]>([]));
        string[] before;
        do
            before = secrets.Value!;
        while (Interlocked.CompareExchange(ref secrets.Value!, Latest(added, before), before) != before);
    }

    private static string[] Latest(string[] newer, string[] older) => [.. newer.Union(older).Take(MaxCount)];

    /// <summary>Separate, so that reading <see cref="IsInUse"/> needs no static constructor check.</summary>
    private static class Roots
    {
        // A deep recursion would otherwise walk all the way up for each string.
        private const int ShortcutEvery = 64;

        private static readonly ConditionalWeakTable<Branch, Branch> Shortcuts = new();

        /// <summary>Weak, so the secrets go with their tree's branches.</summary>
        public static ConditionalWeakTable<Branch, StrongBox<string[]>> Secrets { get; } = new();

        public static Branch Of(Branch branch)
        {
            Branch? firstStop = null;
            while (branch.Parent is { } parent)
            {
                var isStop = branch.Depth % ShortcutEvery == 0;
                if (isStop && Shortcuts.TryGetValue(branch, out var known))
                    parent = known;
                else if (isStop)
                    firstStop ??= branch;
                branch = parent;
            }

            return firstStop is null ? branch : Remember(firstStop, branch);
        }

        private static Branch Remember(Branch stop, Branch root) => Shortcuts.GetValue(stop, _ => root);
    }
}
