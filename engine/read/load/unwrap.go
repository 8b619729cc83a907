package load

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"featurelens/engine/base/charset"
	"featurelens/engine/read/formats"
)

const zipMark = "PK\x03\x04"

// unwrap returns the part's file from inside gzip or zip, or the data as it is.
func unwrap(data []byte) (content []byte, err error) {
	const deepest = 3
	for range deepest {
		switch {
		case bytes.HasPrefix(data, []byte("\x1f\x8b\x08")):
			data, err = unpack(func() (io.ReadCloser, error) { return gzip.NewReader(bytes.NewReader(data)) })
		case bytes.HasPrefix(data, []byte(zipMark)):
			data, err = unzip(data)
		}
		if err != nil {
			return nil, err
		}
	}
	if len(bytes.TrimLeft(bytes.TrimPrefix(data, []byte(charset.Mark)), " \t\r\n")) == 0 {
		return nil, errors.New("it is empty")
	}
	return data, nil
}

// unpack measures a stream before it keeps it, so that a small file that unpacks past the limit takes no memory.
func unpack(open func() (io.ReadCloser, error)) ([]byte, error) {
	var content bytes.Buffer
	for _, sink := range []io.Writer{io.Discard, &content} {
		stream, err := open()
		if err != nil {
			return nil, damagedArchive(err)
		}
		size, err := io.Copy(sink, io.LimitReader(stream, MaxBytes+1))
		_ = stream.Close()
		if err != nil {
			return nil, damagedArchive(err)
		}
		if size > MaxBytes {
			return nil, errTooLarge
		}
		if sink == io.Discard {
			content.Grow(int(size) + bytes.MinRead)
		}
	}
	return content.Bytes(), nil
}

func damagedArchive(cause error) error {
	return fmt.Errorf("it is packed, and the archive is damaged or cut off (%w)", cause)
}

// packedFile returns the file of an archive that a link in its part file names.
func packedFile(data []byte, link string) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damagedArchive(err)
	}
	if plain, err := url.PathUnescape(link); err == nil {
		link = plain
	}
	for _, file := range archive.File {
		if strings.HasSuffix(strings.ToLower("/"+file.Name), strings.ToLower(path.Clean("/"+link))) {
			return unpack(file.Open)
		}
	}
	return nil, fs.ErrNotExist
}

// unzip returns an archive's one part file. A 3MF file, which is a zip archive itself, stays whole.
func unzip(data []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damagedArchive(err)
	}
	if formats.Detect(data) == formats.ThreeMF {
		return data, nil
	}
	var files, parts []*zip.File
	for _, file := range archive.File {
		switch name := strings.ToLower(file.Name); {
		case name == "document.xml":
			return nil, errors.New("it is a FreeCAD document: export it as STEP")
		case file.FileInfo().IsDir() || strings.HasPrefix(path.Base(name), "."):
		case HasPartEnding(name):
			parts = append(parts, file)
		default:
			files = append(files, file)
		}
	}
	if len(parts) == 0 && len(files) == 1 {
		parts = files
	}
	switch {
	case len(parts) == 0:
		return nil, errors.New("it is a zip archive with no part file in it")
	case len(parts) > 1:
		return nil, fmt.Errorf("it is a zip archive of %d part files: unpack it and open one", len(parts))
	case parts[0].UncompressedSize64 > MaxBytes:
		return nil, errTooLarge
	}
	return unpack(parts[0].Open)
}
