namespace DebugTree.Recording;

/// <summary>What a call still has to do once it has let go of the recorder's lock.</summary>
internal interface IFollowUp
{
    /// <summary>Never throws.</summary>
    void Run();
}
