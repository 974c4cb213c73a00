using System.ComponentModel;

namespace DebugTree.Tracing;

/// <summary>For rewritten code: what all calls of one method share. The method keeps it in a static field.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TracedMethod
{
    private readonly string _name;
    private readonly string _signature;

    internal TracedMethod(string name, string signature, string? file, int line)
    {
        _name = name;
        _signature = signature;
        Opening = name + "(";
        Recorder = new CallRecorder(file is null ? null : new SourceLocation(file, line));
        Signature = new Signature(name, signature);
    }

    internal string Opening { get; }

    internal CallRecorder Recorder { get; }

    /// <summary>Made again when the names of secrets have changed.</summary>
    internal Signature Signature
    {
        get
        {
            if (field.MaskingVersion != Masking.Version)
                field = new Signature(_name, _signature);
            return field;
        }
    }
}
