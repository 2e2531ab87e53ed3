using System.CommandLine;
using Pushback.Core.Git;
using Pushback.Core.Signatures;
using Pushback.Setup.Planning;

namespace Pushback.Cli.Commands;

internal sealed class EnrollCommand : Command
{
    public EnrollCommand(Streams streams)
        : base("enroll", $"Add your SSH key to {AllowedSigners.FilePath}, and sign your trailers with it.")
    {
        var key = new Option<string>("--key")
        {
            HelpName = "FILE",
            Description = "The key. Without it, the one that git signs with, else the usual one in ~/.ssh.",
        };
        var name = new Option<string>("--name")
        {
            HelpName = "NAME",
            Description = "How the check names you. Without it, git's user.email.",
        };
        Aliases.Add("enrol");
        Add(key);
        Add(name);
        SetAction(parsed =>
        {
            using var repository = Repository.Open(Environment.CurrentDirectory);
            streams.Say(
                Enrolment.Enroll(repository, parsed.GetValue(key), parsed.GetValue(name))
                    ? $"Added your key to {AllowedSigners.FilePath}. It counts once that is merged: a teammate whose key is listed can verify the commit."
                    : $"Your key is in {AllowedSigners.FilePath} already, and your trailers will be signed with it."
            );
        });
    }
}
